package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.DiagnosticException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms of AMPL and MathProg that models in textbooks use. */
class TextbookFormsTest {
  private static final int DRAWS = 20_000;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyFormHasItsValueOrItsMessage() throws IOException {
    return Models.cases("textbook.txt").stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0], () -> assertEquals(row[1], outcome(row[0]), row[0])));
  }

  private String outcome(String text) {
    try {
      return Models.run(new Environment(settings(null)), text);
    } catch (DiagnosticException fault) {
      return fault.diagnostics().get(0).message();
    }
  }

  private ScriptOptions settings(Duration limit) {
    return new ScriptOptions(FileAccess.within(folder), Map.of(), ScriptOptions.MAX_SIZE, limit);
  }

  /** The mean is held to four standard errors, and the variance to a tenth of itself. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Uniform(-1, 5)                        | 2    | 3
          Normal(1, 2)                          | 1    | 4
          Irand224()/2^24                       | 0.5  | 0.08333
          Exponential()                         | 1    | 1
          atan(Cauchy())/pi                     | 0    | 0.08333
          Gamma(0.5)                            | 0.5  | 0.5
          Beta(1, 3)                            | 0.25 | 0.0375
          Poisson(4)                            | 4    | 4
          Normal01()*Normal01()                 | 0    | 1
          """)
  void drawsHaveTheirMoments(String draw, double mean, double variance) {
    String text =
        "param x {1..%d} := %s; sum {i in 1..%1$d} x[i]; sum {i in 1..%1$d} (x[i] - %s)^2;";
    String[] sums = Models.run(text.formatted(DRAWS, draw, mean)).split(" ", -1);
    assertEquals(mean, Double.parseDouble(sums[0]) / DRAWS, 4 * Math.sqrt(variance / DRAWS));
    assertEquals(variance, Double.parseDouble(sums[1]) / DRAWS, variance / 10);
  }

  @Test
  void aDrawDependsOnItsNameAndMemberAlone() {
    String alone = Models.run("param p {{'b'}} := Uniform01(); p['b'];");
    String among = "param q := Normal01(); set S := {'z', 'b', 'a'}; param p {S} := Uniform01();";
    assertEquals("true " + alone, Models.run(among + " q + p['a'] < 99; p['b'];"));
  }

  @Test
  void aCompiledModelKeepsToItsSeed() {
    String model = "param p := Uniform01(); var x; minimize f: x + p;";
    double seeded = Models.value(Models.compile("option randseed 5; " + model));
    assertNotEquals(Models.value(Models.compile(model)), seeded);
    assertEquals(Models.run(model + " option randseed 5; p;"), Models.spell(seeded));
  }

  @Test
  void aPatternThatBacktracksForEverIsStopped() {
    Environment environment = new Environment(settings(Duration.ofMillis(200)));
    String text = "match('" + "a".repeat(200) + "', '(.*a){20}b');";
    String message = Models.error(() -> Models.run(environment, text));
    assertTrue(message.contains("time"), message);
  }

  @Test
  void aTableFillsASetAndParams() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "from,to,km,road\na,1,2.5,A7\nb,2,,9\nb,3,.,B1\n");
    String model =
        "set E dimen 2; param d {E} default -1; param road {E} symbolic; param f symbolic := 't';";
    String columns = ": E <- [from, to], d ~ km, road;";
    String values = "[('a',1): 2.5, ('b',2): -1, ('b',3): -1] 'A7'";
    assertEquals(
        values, outcome(model + "table T IN 'CSV' f & '.csv'" + columns + "d; road['a', 1];"));
    String later = model + "table T IN 'amplcsv' 't.csv'" + columns;
    assertEquals(values, outcome(later + "read table T; d; road['a', 1];"));
    assertEquals("set E has not been given its members", outcome(later + "card(E);"));
    assertEquals("{1, 2, 3}", outcome("set R; table T IN 'CSV' 't.csv': R <- [RECNO]; R;"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          table T IN 'CSV' 't.csv': S <- [kind];         | the key 'x' comes a second time
          table T IN 'CSV' 't.csv': S <- [name, kind];   | 'S' needs 1 key, but the brackets list 2
          table T IN 'CSV' 't.csv': S <- [name], p;      | 'p'
          table T IN 'CSV' 't.csv': [name], p ~ size;    | 2kg
          table T IN 'CSV' '../t.csv': S <- [name];      | outside
          read table T;                                  | statement is called 'T'
          """)
  void aTableThatDoesNotFitIsRefused(String statement, String words) throws IOException {
    Files.writeString(folder.resolve("t.csv"), "name,kind,size\na,x,1\nb,x,2kg\nc,y,3\n");
    String message = outcome("set S; param p {S}; " + statement);
    assertTrue(message.contains(words), message);
  }
}
