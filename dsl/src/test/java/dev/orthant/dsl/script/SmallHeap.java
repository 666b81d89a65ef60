package dev.orthant.dsl.script;

import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.function.IntFunction;

/** Compiles large and hostile models, one line of outcome each. {@link LimitsTest} runs it. */
final class SmallHeap {
  private SmallHeap() {}

  private static String repeated(int count, String separator, IntFunction<String> part) {
    return String.join(separator, new LazyList<>(count, part));
  }

  private static String model(String name) {
    return switch (name) {
      case "range" -> "var x; minimize sum {i in 1..1e12} x;";
      case "heap" -> "var x {1..1e8}; minimize x[1];";
      case "solve" -> "var x {1..3e6} >= 0; minimize sum {i in 1..3e6} (x[i] - 1)^2;";
      case "pairs" -> "var x; minimize sum {i in 1..1e5, j in i..1e5} x;";
      case "brackets" -> "var x; minimize " + "(".repeat(100_000) + "x" + ")".repeat(100_000) + ";";
      case "nested" -> "var x := 1; minimize " + "1 + x*(".repeat(60) + "x" + ")".repeat(60) + ";";
      case "typed" ->
          "var x {1..50000} := 1; minimize "
              + repeated(50_000, " + ", k -> "2*(x[" + (k + 1) + "] - 3)^2")
              + ";";
      case "params" -> "param p {i in 0..1e5} := if i = 0 then 0 else p[i-1] + 2; minimize p[1e5];";
      case "steps" ->
          "var r := 0; param c {i in 1..1e5} := 1; var s {k in 0..1e5} = if k = 0 then 0 else s[k-1] + r*s[k-1] + c[k]; minimize s[1e5];";
      case "endless" ->
          "var r; var s {k in 0..3e6} = if k = 0 then r else sin(s[k-1]) + r; minimize s[3e6];";
      case "names" ->
          "var y0 := 0; "
              + repeated(20_000, "", k -> "var y" + (k + 1) + " = y" + k + " + 1;")
              + "minimize y20000;";
      case "sets" ->
          "set S0 := 1..3; "
              + repeated(5_000, "", k -> "set S" + (k + 1) + " := S" + k + ";")
              + "minimize card(S5000);";
      case "backwards" ->
          repeated(5_000, "", k -> "set S" + k + " := S" + (k + 1) + ";")
              + "set S5000 := 1..3; minimize card(S0);";
      case "branches" ->
          "var x := 1; minimize sum {i in 1..2000} "
              + repeated(2000, " else ", k -> "if i = " + (k + 1) + " then " + k + "*x")
              + ";";
      case "doubling" ->
          "def f0(x) = x; "
              + repeated(40, "", k -> "def f" + (k + 1) + "(x) = f" + k + "(x) + f" + k + "(2*x);")
              + "var x; minimize f40(x);";
      case "sharing" ->
          "def f(x) = if x > 0 then x*x else -x; var x := 1; param p := 1; minimize "
              + "f(".repeat(50)
              + "x*"
              + "f(".repeat(50)
              + "p"
              + ")".repeat(100)
              + ";";
      case "tall" -> tall(130);
      case "taller" -> tall(1000);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Each def adds three levels. */
  private static String tall(int defs) {
    return "def f0(x) = x; "
        + repeated(defs, "", k -> "def f" + (k + 1) + "(x) = 1 + 1*f" + k + "(x);")
        + ("param p := f" + defs + "(0); var y = f" + defs + "(p); minimize f" + defs + "(y);");
  }

  public static void main(String[] names) {
    for (String name : names) {
      try {
        if (name.equals("solve")) {
          Model.parse(model(name)).compile().solve();
        }
        ModelInstance instance = Models.compile(model(name));
        Models.curvature(instance);
        System.out.println(Models.spell(Models.value(instance)));
      } catch (ModelException e) {
        System.out.println(e.diagnostics().get(0).message());
      } catch (DiagnosticException e) {
        System.out.println(e.diagnostics().get(0).message());
      }
    }
  }
}
