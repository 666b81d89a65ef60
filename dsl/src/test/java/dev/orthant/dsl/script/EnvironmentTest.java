package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.tooling.Scopes;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnvironmentTest {
  private final Environment environment = new Environment(ScriptOptions.DEFAULTS);

  private String run(String text) {
    return Models.run(environment, text);
  }

  private String error(String text) {
    return Models.error(() -> run(text));
  }

  @Test
  void aStatementThatFailsChangesNothing() {
    run("param p {1..3} >= 0 default 1; param q {1..3}; param r {1..3};");
    assertEquals("p[4] is outside the index set, where i = 4", error("let {i in 1..4} p[i] := 7;"));
    assertEquals("param p[3] = -1 fails its check '>= 0'", error("let {i in 1..3} p[i] := 2 - i;"));
    assertEquals("unknown name 'nothing'", error("param p := nothing;"));
    error("data; param: q r := 1 5 six;");
    assertEquals("[1: 1, 2: 1, 3: 1] []", run("p; q;"));
  }

  @Test
  void aSnapshotIsNotTouchedByLaterAssignments() {
    run("var x {1..2}; let x[1] := 1; x;");
    Environment.Snapshot before = environment.snapshot();
    for (int k = 0; k < 2; k++) {
      run("let x[1] := 5; let x[2] := 6; param extra;");
      environment.restore(before);
      assertEquals("[1: 1, 2: 0]", run("x;"));
      assertEquals(1, environment.declarations().size());
    }
  }

  @Test
  void aDeclarationThatNoLongerFitsIsSuspendedUntilItDoes() {
    run("var x := 2; minimize f: x^2;");
    run("var x {1..2} := 3;");
    assertTrue(environment.takeWarnings().get(0).message().contains("no longer fits"));
    assertEquals("3", run("x[1];"));
    assertEquals("'x' takes 1 subscript, but has none here", Models.error(environment::compile));
    assertEquals("'x' takes 1 subscript, but has none here", error("f;"));
    run("var x := 4;");
    assertEquals(16, Models.value(environment.compile()));
  }

  @Test
  void nothingNewCanRestOnASuspendedDeclaration() {
    run("set S := 1..2; param p {i in S} := i;");
    run("param S := 2;");
    assertEquals("expected a set, but S is one value", error("param q := p[2];"));
  }

  @Test
  void aNamelessObjectiveReplacesTheLast() {
    run("var x := 2; minimize x;");
    run("maximize x^3;");
    assertTrue(environment.compile().formulation().maximize());
  }

  @Test
  void theCurrentPointOutlastsAChangeOfSize() {
    run("param n default 2; var x {1..n} := 9; minimize f: sum {i in 1..n} x[i];");
    ModelInstance instance = environment.compile();
    environment.moveTo(
        instance, new double[] {1, 2}, new double[instance.formulation().rows().names().size()]);
    assertEquals("3 12", run("f; let n := 3; f;"));
    assertArrayEquals(new double[] {9, 9}, instance.formulation().variables().clippedStart());
  }

  @Test
  void anyExpressionCompilesAtTheCurrentPoint() {
    run("var x {i in 1..2} := i;");
    Expr body = Syntax.parseExpression(Source.of("model", "k*x[k]^2"));
    Expr.Indexing each = (Expr.Indexing) Syntax.parseExpression(Source.of("model", "{k in 1..2}"));
    Locals second = Locals.NONE.each(each, environment.context()).get(1);
    assertArrayEquals(new double[] {0, 8}, Models.gradient(environment.compile(body, second)));
    assertEquals(
        "[1: 1, 2: 8]", Models.spell(Scopes.of(environment, Locals.NONE).values(each, body)));
  }

  @Test
  void aBindingBeatsTheTextUntilALet() {
    environment.bind("n", new Binding.Scalar(5.0));
    environment.bind("unused", new Binding.Scalar(1.0));
    assertEquals(
        "5 5 6", run("param n default 1; n; data; param n := 2; model; n; let n := 6; n;"));
    assertEquals(List.of("unused"), environment.unusedBindings());
    assertEquals("5", run("reset; param n := 1; n;"));
  }

  @Test
  void whatWasSuppliedIsKnownEvenWithoutItsSet() {
    run("set S; param p {S}; var x {1..3}; fix x[2] := 4; data; param p default 7 := a 1;");
    String saved = Scopes.saved(environment).replaceAll("\\s+", " ");
    assertTrue(
        saved.endsWith("param p default 7 := 'a' 1; var x := 2 4; model; fix x[2]; "), saved);
  }
}
