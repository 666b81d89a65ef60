package dev.orthant.grammar.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These run in the 256 MB heap that the module's pom gives its tests, on a stack of 1 MB. */
class LimitsTest {
  private static final int VERY_DEEP = 100_000;

  @Test
  void aLongSumIsOneFlatNode() throws Exception {
    Expr sum = objective("3.5*(x[1] - 2)^2 + ".repeat(49_999) + "1");
    assertEquals(50_000, ((Expr.Sum) sum).terms().size());
  }

  @Test
  void aPolynomialInHornersFormCountsOnlyItsOwnLevels() throws Exception {
    int degree = Syntax.MAX_NESTING / 2 - 1;
    assertTrue(objective("1 + x*(".repeat(degree) + "1" + ")".repeat(degree)) instanceof Expr.Sum);
  }

  @Test
  void aLongChainOfElseIfIsOneFlatNode() throws Exception {
    Expr chain = objective("if i = 1 then 2 else ".repeat(10_000) + "0");
    assertEquals(10_000, ((Expr.Conditional) chain).branches().size());
  }

  @Test
  void nestingJustBelowTheLimitParses() throws Exception {
    int depth = Syntax.MAX_NESTING - 1;
    assertEquals("x", Trees.of(objective("(".repeat(depth) + "x" + ")".repeat(depth))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(", "x[", "{", "f(", "-", "not ", "2^", "if ", "{if ", "1..", "if a then "})
  void deepExpressionsAreRefused(String opening) throws Exception {
    assertRefused("minimize " + opening.repeat(VERY_DEEP) + "1;", "levels deep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"for {S} ", "repeat {", "if a then ", "if a then solve; else "})
  void deepCommandsAreRefused(String opening) throws Exception {
    assertRefused(opening.repeat(VERY_DEEP) + "solve;", "levels deep");
  }

  @Test
  void anEndlessSumIsRefusedBeforeMemoryRunsOut() throws Exception {
    assertRefused("minimize " + "x+".repeat(3_000_000) + "1;", "operands in a row");
  }

  @Test
  void dataHasNoLimit() {
    String text = "param a :=" + " 7".repeat(Syntax.MAX_TOKENS + 1) + ";";
    Data.Values data = (Data.Values) Syntax.parseData(Source.of("m", text)).get(0);
    assertEquals(Syntax.MAX_TOKENS + 1, ((Data.Run) data.blocks().get(0)).items().size());
  }

  @Test
  void errorsAreReportedUpToACount() throws Exception {
    List<Diagnostic> errors = ((DiagnosticException) parse("var;\n".repeat(1000))).diagnostics();
    assertEquals(21, errors.size());
    assertTrue(errors.get(20).message().startsWith("too many errors"));
  }

  private static Expr objective(String body) throws Exception {
    return ((Declaration.Objective) parse("minimize f: " + body + ";")).body();
  }

  private static void assertRefused(String text, String words) throws Exception {
    String message = ((DiagnosticException) parse(text)).getMessage();
    assertTrue(message.contains(words) && message.length() < 500, message);
  }

  /** The first statement, or the refusal. */
  private static Object parse(String text) throws Exception {
    FutureTask<Object> parsing =
        new FutureTask<>(
            () -> {
              try {
                return Syntax.parse(Source.of("m", text)).get(0);
              } catch (DiagnosticException refusal) {
                return refusal;
              }
            });
    new Thread(null, parsing, "small stack", 1 << 20).start();
    return parsing.get();
  }
}
