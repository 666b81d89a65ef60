package dev.orthant.solver;

import static dev.orthant.solver.Formula.box;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way to end other than at an optimum. */
class EndingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Formula valley = new Formula(Bounds.uniform(2, -2, 2), Formula::rosenbrock);

  private static void assertEnds(Result result, Status status, String... words) {
    assertEquals(status, result.status(), result.message());
    assertEquals(Certificate.Oracle.NONE, result.certificate().oracle());
    for (String word : words) {
      assertTrue(result.message().contains(word), result.message());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIterationLimitReturnsTheBestPoint(Method method) {
    List<Iteration> steps = new ArrayList<>();
    Settings settings = Settings.DEFAULTS.withMethod(method).withListener(steps::add);
    Result result = valley.solve(settings.withMaxIterations(3), -1.2, 1);
    assertEnds(result, Status.ITERATION_LIMIT, "3 iterations", "tolerance of 1e-6", "raise");
    assertEquals(4, steps.size());
    assertEquals(valley.value(result.point()), result.objective());
    assertTrue(steps.stream().allMatch(step -> step.objective() >= result.objective()));
  }

  @ParameterizedTest
  @EnumSource
  void aTimeLimitEndsTheSolve(Method method) {
    Result result = valley.solve(Settings.DEFAULTS.withMethod(method).withTimeLimit(0), -1.2, 1);
    assertEnds(result, Status.TIME_LIMIT, "time limit after 0 s");
    assertArrayEquals(new double[] {-1.2, 1}, result.point());
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptIsHeardBeforeTheNextProduct(Method method) {
    Formula interrupting =
        new Formula(valley.bounds, Formula::rosenbrock) {
          @Override
          public void hessianTimes(double[] x, double[] direction, double[] product) {
            super.hessianTimes(x, direction, product);
            Thread.currentThread().interrupt();
          }
        };
    Result result = interrupting.solve(Settings.DEFAULTS.withMethod(method), -1.2, 1);
    assertTrue(Thread.interrupted());
    assertEnds(result, Status.INTERRUPTED, "interrupted");
    assertEquals(1, result.evaluations().hessianProducts());
  }

  @Test
  void anEvaluationThatAnInterruptCancelsEndsTheSolveAtItsBestPoint() {
    Formula cancelling =
        new Formula(valley.bounds, Formula::rosenbrock) {
          @Override
          public void hessianTimes(double[] x, double[] direction, double[] product) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
          }
        };
    Result result = cancelling.solve(-1.2, 1);
    assertTrue(Thread.interrupted());
    assertEnds(result, Status.INTERRUPTED, "interrupted");
    assertArrayEquals(new double[] {-1.2, 1}, result.point());
  }

  @Test
  void aListenerCanStopTheSolve() {
    Result result = valley.solve(Settings.DEFAULTS.withListener(step -> step.number() < 2), -1, 1);
    assertEnds(result, Status.INTERRUPTED, "stopped on request");
    assertEquals(2, result.iterations());
  }

  @Test
  void namesTheVariableThatRunsAway() {
    Bounds bounds = box(4, 4, -INFINITY, INFINITY, 0, INFINITY);
    for (Formula.Body fall :
        List.<Formula.Body>of(
            x -> x[2].negate(),
            x -> x[2].pow(2).negate(),
            x -> x[2].exp().negate(),
            x -> x[2].sqrt().negate(),
            x -> x[2].log().negate(),
            x -> x[2].multiply(-1e-12))) {
      Formula f = new Formula(bounds, x -> x[1].subtract(1).pow(2).add(fall.apply(x)));
      assertEnds(f.solve(4, 0, 1), Status.UNBOUNDED, "x[2] runs away");
    }
  }

  @Test
  void followsARayThatIsNoAxis() {
    Formula f =
        new Formula(Bounds.none(2), x -> x[0].subtract(x[1].multiply(3)).pow(2).subtract(x[1]));
    assertEnds(f.solve(0, 0), Status.UNBOUNDED, "x[0] runs away");
  }

  @Test
  void recognisesAPoleThatIsNotMinusInfinityAtZero() {
    Result reciprocal = new Formula(Bounds.none(1), x -> x[0].reciprocal()).solve(-1);
    assertEnds(reciprocal, Status.UNBOUNDED, "x[0] approaches");
    Result undefined = new Formula(box(0, 5), x -> x[0].log().multiply(x[0]).divide(x[0])).solve(1);
    assertEnds(undefined, Status.UNBOUNDED, "x[0] approaches");
  }

  @Test
  void recognisesAPole() {
    Result result = new Formula(box(0, 5), x -> x[0].log()).solve(1);
    assertEnds(result, Status.UNBOUNDED, "x[0] approaches");
  }

  @Test
  void aFarMinimumOrAnAsymptoteIsNotUnbounded() {
    Result far = new Formula(Bounds.none(1), x -> x[0].pow(2).divide(1e25).subtract(x[0])).solve(0);
    assertEquals(5e24, far.value(0), 1e18);
    assertEquals(Status.OPTIMAL, far.status());
    Result asymptote = new Formula(box(1, INFINITY), x -> x[0].reciprocal()).solve(2);
    assertNotEquals(Status.UNBOUNDED, asymptote.status());
  }

  @Test
  void aKinkStallsAndIsNotCalledOptimal() {
    Formula f = new Formula(Bounds.none(1), x -> x[0].subtract(Math.PI).abs().add(x[0].divide(3)));
    Result result = f.solve(1);
    assertEnds(result, Status.STALLED, "x[0]", "kink");
    assertEquals(Math.PI, result.value(0), 1e-9);
  }

  @Test
  void refusesBadInput() {
    Formula nowhere = new Formula(box(1, 2), x -> x[0].subtract(5).log());
    assertArrayEquals(
        new double[] {1.5},
        assertThrows(UndefinedStartException.class, () -> nowhere.solve(1.5)).point());
    assertThrows(IllegalArgumentException.class, () -> valley.solve(1));
    assertThrows(IllegalArgumentException.class, () -> valley.solve(1, Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> box(7, 4));
    assertThrows(IllegalArgumentException.class, () -> Settings.DEFAULTS.withTolerance(0));
  }

  @Test
  void aCurvedValleyWithNoEndIsNotCalledOptimal() {
    Formula f = new Formula(Bounds.none(2), x -> x[1].subtract(x[0].pow(2)).pow(2).subtract(x[0]));
    assertNotEquals(
        Status.OPTIMAL, f.solve(Settings.DEFAULTS.withMaxIterations(3000), 0, 0).status());
  }

  @Test
  void infiniteNegativeCurvatureIsNotCertified() {
    Formula cusp =
        new Formula(Bounds.none(1), x -> x[0].pow(4)) {
          @Override
          public void hessianTimes(double[] x, double[] direction, double[] product) {
            product[0] = -INFINITY * direction[0];
          }
        };
    assertEnds(cusp.solve(0), Status.STALLED, "not finite");
  }
}
