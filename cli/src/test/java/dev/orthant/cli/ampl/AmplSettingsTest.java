package dev.orthant.cli.ampl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmplSettingsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tol=1e-08 method=paper max_iter=30 max_wall_time=2.5",
        "tol=0.1 max_iter=9 tol=1.0e-8 method=\"paper\" max_iter=30.0 max_wall_time=2.5",
        " TOL 1E-8\n method = 'paper'  max_iter =3e1 max_cpu_time= 2.5 wantsol=1"
      })
  void eachClientsSpellingMeansTheSame(String text) {
    AmplSettings settings = new AmplSettings(text);
    assertEquals(1e-8, settings.solve.tolerance());
    assertEquals(Method.PAPER, settings.solve.method());
    assertEquals(30, settings.solve.maxIterations());
    assertEquals(Duration.ofMillis(2500), settings.solve.timeLimit().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          max_itr=5          | unknown option 'max_itr'; did you mean 'max_iter'?
          linear_solver=ma27 | unknown option 'linear_solver'; the options are tol, max_iter
          tol=2              | tol takes a number above 0 and below 1, not '2'
          tol                | tol takes a number above 0 and below 1, not ''
          max_iter=1.5       | max_iter takes a whole number, at least 0, not '1.5'
          max_wall_time=-1   | max_wall_time takes a number of seconds, not '-1'
          method=ipopt       | method takes practical or paper, not 'ipopt'
          """)
  void aBadOptionIsNamed(String text, String opening) {
    String message = assertThrows(OptionException.class, () -> new AmplSettings(text)).getMessage();
    assertTrue(message.startsWith(opening), message);
  }

  @Test
  void theManualHasEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/ampl-solver.md"));
    for (AmplOption option : AmplOption.values()) {
      assertTrue(manual.contains("`" + option + "`"), option.toString());
    }
  }
}
