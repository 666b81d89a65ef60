package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.Diagnostic;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each form of the language, from the tables of cases beside this class. */
class FormsTest {
  private static Stream<DynamicTest> check(String table, UnaryOperator<String> outcome)
      throws IOException {
    return Models.cases(table).stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0], () -> assertEquals(row[1], outcome.apply(row[0]), row[0])));
  }

  @TestFactory
  Stream<DynamicTest> expressions() throws IOException {
    return check("expressions.txt", Models::run);
  }

  @TestFactory
  Stream<DynamicTest> declarations() throws IOException {
    return check("declarations.txt", Models::run);
  }

  @TestFactory
  Stream<DynamicTest> dataAndCommands() throws IOException {
    return check("statements.txt", Models::run);
  }

  @TestFactory
  Stream<DynamicTest> boundsAndStarts() throws IOException {
    return check(
        "bounds.txt",
        text -> {
          ModelInstance model = Models.compile("minimize 0; " + text);
          return Models.spell(model.formulation().variables().lower())
              + " | "
              + Models.spell(model.formulation().variables().clippedStart())
              + " | "
              + Models.spell(model.formulation().variables().upper());
        });
  }

  @TestFactory
  Stream<DynamicTest> derivatives() throws IOException {
    return check(
        "derivatives.txt",
        text -> {
          ModelInstance model = Models.compile(text);
          return Models.spell(Models.value(model))
              + " | "
              + Models.spell(Models.gradient(model))
              + " | "
              + Models.spell(Models.curvature(model));
        });
  }

  @Test
  void byteOrderMarksAndLineEndsMeanNothing() {
    assertEquals("3", Models.run("\uFEFFparam a := 1; # one\r\nparam b := 2; # two\ra + b;\r\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-abs(x) - abs(x - 1) - max(x, 0) | abs",
        "min(x, 1) | min",
        "-max {i in 1..2} i*x | max",
        "floor(x) | floor",
        "if x > 0 then x^2 | if",
        "-(x less 1) | max"
      })
  void warnsOnceOfAKink(String objective, String operation) {
    List<Diagnostic> warnings = Models.compile("var x; minimize " + objective + ";").warnings();
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).message().startsWith("'" + operation + "' acts on variables"));
  }

  @Test
  void kinksInDataAreNoConcern() {
    String model =
        "param p := -1; var x; minimize sum {i in 1..3} (if i > 1 then abs(p)*x else max(i, 2));";
    assertEquals(List.of(), Models.compile(model).warnings());
  }

  @Test
  void scalarsAreNamedInOrderWithTheLastSubscriptFastest() {
    ModelInstance model =
        Models.compile(
            "var a; var none {1..0}; var y = a; var x {{'it''s', 'b'}, 0.5..1.5}; minimize 0;");
    List<String> names =
        new LazyList<>(
            model.formulation().variables().clippedStart().length,
            model.formulation().variables().names()::name);
    assertEquals(
        List.of("a", "x['it''s',0.5]", "x['it''s',1.5]", "x['b',0.5]", "x['b',1.5]"), names);
    assertEquals(4, model.formulation().variables().names().indexOf("x", List.of("b", 1.5)));
    assertEquals(-1, model.formulation().variables().names().indexOf("x", List.of("c", 1.5)));
    assertEquals(-1, model.formulation().variables().names().indexOf("x", List.of("b")));
    assertEquals(-1, model.formulation().variables().names().indexOf("y", List.of()));
  }
}
