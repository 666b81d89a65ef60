package dev.orthant.dsl.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintfTest {
  /** The expected texts are what C prints. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [%g]     | 100000     | [100000]
          [%g]     | 999999.5   | [1e+06]
          [%g]     | 0.0001     | [0.0001]
          [%g]     | 1.234e-05  | [1.234e-05]
          [%g]     | 0          | [0]
          [%.3g]   | 1234.5     | [1.23e+03]
          [%#g]    | 1.5        | [1.50000]
          [%G]     | 1e-10      | [1E-10]
          [%.17g]  | 0.1        | [0.10000000000000001]
          [%f]     | 1e+20      | [100000000000000000000.000000]
          [%.2f]   | 2.675      | [2.67]
          [%.2f]   | 0.125      | [0.12]
          [%.0f]   | 2.5        | [2]
          [%.1f]   | -0.04      | [-0.0]
          [%e]     | 0          | [0.000000e+00]
          [%.2e]   | 9.999      | [1.00e+01]
          [%E]     | 1e+300     | [1.000000E+300]
          [%8.3f]  | -1.5       | [  -1.500]
          [%-8.3f] | 1.5        | [1.500   ]
          [%08.3f] | -1.5       | [-001.500]
          [%+g]    | 2          | [+2]
          [% g]    | 2          | [ 2]
          [%5d]    | 42         | [   42]
          [%05d]   | -42        | [-0042]
          [%.3d]   | 7          | [007]
          [%x]     | 255        | [ff]
          [%#06X]  | 255        | [0X00FF]
          [%#.4x]  | 255        | [0x00ff]
          [%#o]    | 8          | [010]
          [%3c]    | 65         | [  A]
          [%ld]    | 1000000000000000.0 | [1000000000000000]
          """)
  void numbersAreWrittenAsInC(String format, double value, String expected) {
    assertEquals(expected, printf(format, value));
  }

  @Test
  void textIsPaddedCutAndQuoted() {
    assertEquals(
        "  ab|ab  |a|'it''s'|0.1", printf("%4s|%-4s|%.1s|%q|%s", "ab", "ab", "ab", "it's", 0.1));
  }

  @Test
  void theFormatIsUsedAgainWhileValuesRemain() {
    assertEquals("1%\t2%\t", printf("%d%%\\t", 1.0, 2.0));
  }

  @Test
  void aStarTakesItsSizeFromTheValues() {
    assertEquals("  3.14", printf("%*.*f", 6.0, 2.0, Math.PI));
  }

  @Test
  void noPrecisionMeansEveryDigit() {
    assertEquals(
        "0.30000000000000004 -Infinity", printf("%.0g %d", 0.1 + 0.2, Double.NEGATIVE_INFINITY));
  }

  private static String printf(Object... atoms) {
    StringBuilder out = new StringBuilder();
    new Printf(new Span(Source.of("m", ""), 0, 0), out).format(List.of(atoms));
    return out.toString();
  }
}
