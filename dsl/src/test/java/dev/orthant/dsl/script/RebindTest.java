package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.AssignmentLog;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.table.column.Table;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RebindTest {
  @Test
  void bindingOneElementAgainKeepsOnlyItsLatestValue() {
    Script script = Models.script("param p {1..3} default 1; let p[2] := 5; minimize p[1] + p[2];");
    AssignedData data = AssignedData.NOTHING;
    for (double k = 1; k <= 3; k++) {
      script = script.with("p", new Binding.Element(List.of(2.0), k));
      data =
          data.pinning(
              List.of(2.0), AssignmentLog.of(new Vector[] {Vector.of(2.0)}, 1, Vector.of(k), null));
    }
    assertEquals(4, Models.value(script.compile()));
    assertEquals(1, data.pins().size());
    assertNull(data.log());
  }

  private static final String FIT =
      """
      param n default 3;
      param t {i in 1..n} default i;
      param y {1..n} default 1;
      param lambda >= 0 default 0;
      param lo default -5;
      param w {i in 1..n} := 1/(1 + t[i]^2);
      var a >= lo, := lo + 6;
      var fitted {i in 1..n} = a*t[i];
      minimize f: sum {i in 1..n} w[i]*(y[i] - fitted[i])^2 + 2*lambda*a^2;
      """;

  private static Binding number(double value) {
    return new Binding.Scalar(value);
  }

  private static Binding array(double... values) {
    return new Binding.Dense(values, -1);
  }

  private static Binding table(List<String> sites, double... y) {
    return new Binding.Contents(Table.of("obs", Map.of("site", sites, "y", y)));
  }

  /** Rebinds, and checks the result against a compilation from scratch. */
  private static ModelInstance rebind(
      ModelInstance from, String name, Binding binding, boolean keepsProgram) {
    Script changed = from.script().with(name, binding);
    ModelInstance next = from.rebind(changed);
    ModelInstance fresh = changed.compile();
    assertEquals(keepsProgram, next.sharesStructureWith(from));
    assertArrayEquals(
        fresh.formulation().variables().lower(), next.formulation().variables().lower());
    assertArrayEquals(
        fresh.formulation().variables().clippedStart(),
        next.formulation().variables().clippedStart());
    assertEquals(Models.value(fresh), Models.value(next), 1e-12);
    assertArrayEquals(Models.gradient(fresh), Models.gradient(next), 1e-12);
    return next;
  }

  @Test
  void numbersBoundsAndStartsChangeWithoutCompiling() {
    ModelInstance first = Models.compile(FIT);
    double before = Models.value(first);
    ModelInstance model = rebind(first, "lambda", number(3), true);
    assertEquals(before + 6, Models.value(model), 1e-12);
    model = rebind(model, "t", array(0, 1, 1), true);
    model = rebind(model, "y", array(2, 4, 4), true);
    model = rebind(model, "lo", number(-4), true);
    assertEquals(4 + 2 + 2 + 24, Models.value(model));
    assertArrayEquals(
        new double[] {0, 2, 2},
        model.values("fitted", model.formulation().variables().clippedStart()));
    assertEquals(0.5, model.value("w", List.of(2), model.formulation().variables().clippedStart()));
    assertEquals(before, Models.value(first));
  }

  @Test
  void aSizeCompilesAgainUnlessItIsTheSame() {
    ModelInstance model = rebind(Models.compile(FIT), "n", number(3), true);
    rebind(rebind(model, "n", number(4), false), "y", array(1, 2, 3, 4), true);
  }

  @Test
  void aSubscriptAConditionOrAWholeExponentCompilesAgain() {
    ModelInstance model =
        Models.compile(
            """
            param k default 1; param cut default 1; param p default 2; param q default 0.5;
            var x {i in 1..3} := i;
            minimize x[k]^p + x[3]^q + sum {i in 1..3} if i > cut then x[i];
            """);
    rebind(model, "k", number(2), false);
    rebind(model, "cut", number(2), false);
    rebind(model, "p", number(3), false);
    rebind(model, "q", number(0.7), true);
  }

  @Test
  void aRecurrenceFollowsItsParams() {
    ModelInstance model =
        Models.compile(
            """
            param g default 2;
            param p {i in 0..9} := if i = 0 then 1 else g*p[i-1];
            var x := 1;
            var s {k in 0..4} = if k = 0 then x else p[k]*s[k-1];
            minimize s[4];
            """);
    assertEquals(1, Models.value(rebind(model, "g", number(1), true)));
  }

  @Test
  void commandsRunAgainAndDoNotOverrideABinding() {
    ModelInstance model =
        Models.compile(
            """
            set S; param a; param b {S}; var x {S};
            minimize sum {s in S} b[s]*x[s];
            let S := {'u', 'v'};
            let a := 1;
            let {s in S} b[s] := if s = 'u' then a else 10;
            let {s in S} x[s] := 2*a;
            """);
    assertEquals(78, Models.value(rebind(model, "a", number(3), true)));
    assertEquals(6, Models.value(rebind(model, "b", array(1, 2), true)));
  }

  @Test
  void aTableOfTheSameSizeAndGroupsKeepsTheProgram() {
    Script script =
        Models.script(
            """
            table obs;
            var m {setof {r in obs} r.site} := 1;
            minimize sum {r in obs} (log(r.y) + r.y - m[r.site])^2;
            """);
    ModelInstance model = script.with("obs", table(List.of("a", "b", "a"), 1, 2, 3)).compile();
    assertEquals(
        0, Models.value(rebind(model, "obs", table(List.of("a", "b", "a"), 1, 1, 1), true)));
    assertEquals(
        "m['c']",
        rebind(model, "obs", table(List.of("c", "b", "c"), 1, 2, 3), false)
            .formulation()
            .variables()
            .names()
            .name(0));
    rebind(model, "obs", table(List.of("a", "b"), 1, 2), false);
    Binding narrow = new Binding.Contents(Table.of("obs", Map.of("y", new double[3])));
    assertEquals("obs has no column 'site'", Models.error(() -> script.with("obs", narrow)));
    Script gap = model.script().with("obs", table(List.of("a", "b", "a"), 1, Double.NaN, 3));
    assertTrue(Models.error(() -> model.rebind(gap)).contains("column 'y'"));
  }

  @Test
  void setsMapsAndMatricesAreBound() {
    Script script =
        Models.script(
                """
                set S; param c {S} default 100; param a {S, 1..2}; param who symbolic;
                minimize sum {s in S} c[s] + a[who, 1];
                """)
            .with("S", new Binding.Members(List.of(List.of("u"), List.of("v"))))
            .with("c", new Binding.Sparse(Map.of(List.of("v"), 20.0)))
            .with("a", new Binding.Dense(new double[] {1, 2, 3, 4}, 2))
            .with("who", new Binding.Scalar("v"));
    assertEquals(123, Models.value(script.compile()));
    assertEquals(
        "'a' is declared over {S, 1..2}: expected 2 rows, but got 1",
        Models.error(() -> script.with("a", new Binding.Dense(new double[4], 1))));
    assertEquals(
        "c['w'] is outside the index set",
        Models.error(() -> script.with("c", new Binding.Sparse(Map.of(List.of("w"), 1.0)))));
  }

  @Test
  void aWrongNameOrShapeFailsAtOnce() {
    Script script = Models.script(FIT);
    assertEquals(
        "the model declares no 'lamda'", Models.error(() -> script.with("lamda", number(1))));
    assertEquals(
        "'y' is declared over {1..n}: expected 3 values, but got 2",
        Models.error(() -> script.with("y", array(1, 2))));
    assertEquals(
        "'y' is an indexed param: expected an array or a map, but got the one value 1",
        Models.error(() -> script.with("y", number(1))));
    assertEquals(
        "'lo' cannot be given NaN", Models.error(() -> script.with("lo", number(Double.NaN))));
    ModelInstance model = script.compile();
    assertEquals(
        "param lambda = -1 fails its check '>= 0'",
        Models.error(() -> model.rebind(model.script().with("lambda", number(-1)))));
  }

  @Test
  void threadsRebindOneInstanceIndependently() {
    ModelInstance model = Models.compile(FIT);
    IntToDoubleFunction value =
        k -> Models.value(model.rebind(model.script().with("t", array(k, 1, 2))));
    assertArrayEquals(
        IntStream.range(0, 500).mapToDouble(value).toArray(),
        IntStream.range(0, 500).parallel().mapToDouble(value).toArray());
  }

  @Test
  void aJavaFunctionServesDataAndVariables() {
    Operator cube = Operator.custom("cube", x -> x * x * x, x -> 3 * x * x, x -> 6 * x);
    ScriptOptions settings =
        new ScriptOptions(FileAccess.NONE, Map.of("cube", cube), ScriptOptions.MAX_SIZE, null);
    ModelInstance model =
        Models.script("var x := cube(2)/4; minimize cube(x);", settings).compile();
    assertArrayEquals(new double[] {12}, Models.gradient(model));
  }
}
