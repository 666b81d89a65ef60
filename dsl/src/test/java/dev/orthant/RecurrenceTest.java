package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A recurrence as a loop, against the same one written out step by step. */
class RecurrenceTest {
  private static final String HEAD =
      """
      param n default 700;
      param y {t in 0..n} := sin(t*t);
      var a := 0.3; var b := 0.4; var w {j in 1..3} := 0.1*j;
      def lag(z) = z + z^2/9;
      """;

  private static final String GOAL = "minimize f: sum {t in 1..n} (s[t] - y[t])^2/n + a*s[n];";

  /** One element too many, which reads outside y, leaves only single steps. */
  private static Problem compile(String steps, boolean asLoop, String rest) {
    return Model.parse(HEAD + steps.replace("LAST", asLoop ? "n" : "n+1") + rest).compile();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var s {t in 0..LAST} = if t = 0 then b else a*(y[t] - b)^2 + b*s[t-1];",
        "var s {t in 0..LAST} = if t = 0 then 1 else s[t-1] + a*(y[t] - s[t-1]);",
        "var s {t in 0..LAST} = y[t] - (if t > 0 then s[t-1]/(2 + a*y[t]));",
        "var s {t in 0..LAST} = y[t]*a - sum {j in 1..3: j <= t} w[j]*s[t-j];",
        "var s {t in 0..LAST} = y[t] + (if t > 2 then tanh(b + sum {j in 1..3} w[j]*s[t-j]));",
        "var s {t in 0..LAST} = y[t] + (if t > 2 then a*prod {j in 1..3} cos(s[t-j]));",
        "var s {t in 0..LAST} = y[t] + (if t > 2 then a*logsumexp {j in 1..3} (w[j]*s[t-j]));",
        "var s {t in 0..LAST} = y[t] + (if t < n then a*sin(s[t+1]) else b);",
        "var s {t in 0..LAST} = y[t]*b + (if t > 0 then a*lag(s[t div 2]) + lag(s[0])*b);",
        "var s {t in 0..LAST} = y[t] + (if t > 0 then (if s[t-1] > 0 then a*sqrt(s[t-1]) else b));",
        "var s {t in 0..LAST} = a*y[t] + (if t >= 9 then m*s[t-1]);"
            + "var m = sum {t in 0..8} s[t]^2/9;",
        "var s {t in 0..LAST} = y[t]/9 + (if t = 0 then 1 else s[t-1] - a*s[t-1]*v[t-1]/n);"
            + "var v {t in 0..n} = if t = 0 then b else v[t-1] + (s[t] - b*v[t-1])/n;",
        "var u {t in 0..LAST} = y[t] + (if t > 0 then b*u[t-1]);"
            + "var s {t in 0..LAST} = u[t]^2 + (if t > 0 then a*s[t-1]);",
        "var h {t in 0..LAST, j in 1..3} = if t = 0 then w[j] else"
            + " tanh(y[t] + sum {k in 1..3} w[k]*h[t-1,k]/j);"
            + "var s {t in 0..n} = a*h[t,1] + b*h[t,3];"
      })
  void aLoopHasTheDerivativesOfItsSteps(String steps) {
    assertArrayEquals(
        derivatives(compile(steps, false, GOAL)), derivatives(compile(steps, true, GOAL)), 1e-10);
  }

  /** The value, the gradient and two products, each relative to the value. */
  private static double[] derivatives(Problem problem) {
    Evaluator evaluator = problem.newEvaluator(2);
    double[] x = problem.start();
    double[] out = new double[x.length];
    double[] all = new double[1 + 3 * x.length];
    double value = evaluator.gradient(x, out);
    for (int k = 0; k < 3; k++) {
      for (int i = 0; i < x.length; i++) {
        all[1 + k * x.length + i] = out[i] / value;
      }
      double[] direction = new double[x.length];
      int phase = k;
      Arrays.setAll(direction, i -> Math.cos(i + phase));
      evaluator.hessianTimes(x, direction, out);
    }
    all[0] = Math.log(Math.abs(evaluator.value(x)));
    assertTrue(Arrays.stream(all).allMatch(Double::isFinite));
    return all;
  }

  @Test
  void rowsMayReadALoop() {
    String steps = "var s {t in 0..LAST} = if t = 0 then b else a*y[t] + sin(s[t-1])/2;";
    String rest = GOAL + "subject to low {t in 1..n: t mod 50 = 0}: s[t]^2 <= 0.04;";
    assertEquals(
        Expect.optimal(compile(steps, false, rest)).objective(),
        Expect.optimal(compile(steps, true, rest)).objective(),
        1e-7);
  }

  @Test
  void aFaultNamesItsStep() {
    String steps =
        "var s {t in 0..LAST} = if t = 0 then a else s[t-1] - 1 + 1e-9*log(s[t-1] + 99);";
    String message =
        assertThrows(ModelException.class, () -> compile(steps, true, GOAL).solve()).getMessage();
    assertTrue(message.contains("log of -0.") && message.contains("t = 101"), message);
  }

  @Test
  void anElementThatNeedsItselfIsNamed() {
    String steps = "var s {t in 0..LAST} = a + (if t = 90 then s[91] else if t > 0 then s[t-1]);";
    String message =
        assertThrows(ModelException.class, () -> compile(steps, true, GOAL)).getMessage();
    assertTrue(message.contains("s[90] is defined in terms of itself"), message);
  }
}
