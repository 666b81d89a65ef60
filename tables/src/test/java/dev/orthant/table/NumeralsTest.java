package dev.orthant.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.orthant.table.column.Numerals;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumeralsTest {
  @Property(seed = "5", tries = 500)
  void everyDoubleSurvivesPrinting(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    assertEquals(value, Numerals.valueOf(Double.toString(value), '.'));
    assertEquals(value, Numerals.valueOf(Double.toString(value).replace('.', ','), ','));
  }

  @Test
  void longDigitStringsRoundAsTheJdkRoundsThem() {
    Random random = new Random(5);
    for (int i = 0; i < 200_000; i++) {
      String text = (random.nextLong() >> random.nextInt(16)) + "e" + (random.nextInt(30) - 25);
      assertEquals(Double.parseDouble(text), Numerals.valueOf(text, '.'), text);
    }
    for (String tie : List.of("9007199254740993", "4503599627370496.5", "4503599627370497.5")) {
      assertEquals(Double.parseDouble(tie), Numerals.valueOf(tie, '.'), tie);
    }
  }

  @Test
  void lookAlikesAreNotNumbers() {
    String lookAlikes =
        "|-|.|1e|e5|1.2.3|1,23,456|12 34|0,123.5|1 234,567.8|31.01.2024|2024-01-31|5%|$5|(5)|5-"
            + "|10²|½|0x1F|1f|3d2|1_000|12e4567|--5|inform";
    for (String text : lookAlikes.split("\\|", -1)) {
      assertFalse(Numerals.isNumber(text), text);
    }
  }

  @Test
  void infinitiesAreNumbers() {
    assertEquals(Double.NEGATIVE_INFINITY, Numerals.valueOf("-Inf", '.'));
  }
}
