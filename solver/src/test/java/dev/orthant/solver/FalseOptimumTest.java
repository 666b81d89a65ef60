package dev.orthant.solver;

import static dev.orthant.solver.Formula.box;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points that pass for optima under a careless test. */
class FalseOptimumTest {
  private static void assertMinimum(double expected, Result result) {
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertEquals(expected, result.objective(), 1e-9 * Math.abs(expected));
  }

  @Property(tries = 1000, seed = "11", maxDiscardRatio = 1, shrinking = ShrinkingMode.OFF)
  void noOptimumHasABetterNeighbour(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    AwkwardProblem problem = new AwkwardProblem(seed, n);
    Result result = problem.solve();
    Assume.that(result.status() == Status.OPTIMAL);
    assertNull(problem.betterNeighbour(result.point()), problem::toString);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1, 1e12})
  void leavesACornerWhoseMultipliersAreZero(double scale) {
    Formula f =
        new Formula(
            Bounds.uniform(2, 0, 2),
            x ->
                x[0].pow(4)
                    .subtract(x[0].pow(2).multiply(3))
                    .add(x[0].multiply(x[1]).multiply(4))
                    .add(x[1].pow(4))
                    .multiply(scale));
    assertMinimum(-2.25 * scale, f.solve(0.1, 1));
  }

  @Test
  void leavesACornerAlongAVariableThatHasNoCurvatureOfItsOwn() {
    Formula f =
        new Formula(
            Bounds.uniform(2, 0, 1),
            x -> x[0].pow(2).multiply(4).subtract(x[0].multiply(x[1])).add(x[1].pow(4)));
    assertMinimum(-1.0 / 1024, f.solve(Settings.DEFAULTS.withWarmStart(true), 0, 0));
  }

  @Test
  void aHugeStartDoesNotMakeAFarBoundNear() {
    Formula f =
        new Formula(
            box(0, Double.POSITIVE_INFINITY),
            x -> {
              DerivativeStructure square = x[0].pow(2);
              DerivativeStructure dip = square.log1p().subtract(square.sin().multiply(6));
              return square.pow(2).add(dip).multiply(1e6).add(1e10);
            });
    assertTrue(f.solve(1e12).value(0) > 1, "the bound is a maximum");
  }

  /** Every lowest eigenvector leaves the box, and only the last pair of variables leads down. */
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 60})
  void findsTheOneFaceOnWhichTheHessianIsNotCopositive(int n) {
    Result result = solveAtCorner(new Pairs(n, -1.01));
    assertMinimum(-0.01, result);
    assertEquals(1, result.value(n - 1));
  }

  @Test
  void certifiesACornerWhoseHessianIsIndefiniteButCopositive() {
    Result result = solveAtCorner(new Pairs(8, -0.99));
    assertMinimum(0, result);
    assertEquals(8, result.certificate().activeBounds());
  }

  private static Result solveAtCorner(Pairs f) {
    int n = f.dimension();
    return Lbncg.minimize(
        f, Bounds.uniform(n, 0, 1), new double[n], Settings.DEFAULTS.withWarmStart(true));
  }

  /** Σ xᵢ²/2, plus 5xy for each pair of variables, but this coupling for the last pair. */
  private record Pairs(int dimension, double lastCoupling) implements Objective {
    @Override
    public double value(double[] x) {
      return gradient(x, new double[dimension]);
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
      hessianTimes(x, x, gradient);
      return Vectors.dot(x, gradient) / 2;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] product) {
      Arrays.setAll(product, i -> v[i] + (i < dimension - 2 ? 5 : lastCoupling) * v[i ^ 1]);
    }
  }

  @Test
  void leavesAMaximumInATinyBox() {
    Result result = new Formula(box(-1e-3, 1e-3), x -> x[0].pow(2).negate().add(1e6)).solve(0);
    assertEquals(1e-3, Math.abs(result.value(0)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e13, 1e17, -3e15})
  void roundingExcusesNoSlopeThatAStepCanFollow(double start) {
    Formula f = new Formula(Bounds.none(1), x -> x[0].sin().add(x[0].multiply(2)));
    assertNotEquals(Status.OPTIMAL, f.solve(start).status());
  }

  @Test
  void goesOnPastAnInflection() {
    Formula f = new Formula(Bounds.none(1), x -> x[0].pow(3).add(x[0].pow(4)));
    assertMinimum(-27.0 / 256, f.solve(0.1));
  }

  @Test
  void aMinimumBesideABoundIsNotPutOnIt() {
    Formula f = new Formula(box(0, 1), x -> x[0].subtract(1.6e-19).pow(2).add(1e-42));
    assertEquals(1.6e-19, f.solve(0).value(0), 1e-25);
  }

  @Test
  void aTinyVariableThatStartsAtZeroIsSettledInItsOwnTerms() {
    Formula f =
        new Formula(
            Bounds.none(1), x -> x[0].multiply(1e19).exp().subtract(2).pow(2).multiply(1e-40));
    assertEquals(Math.log(2), 1e19 * f.solve(0).value(0), 1e-7);
  }

  /** (‖x‖ − 5)², whose gradient at the origin is given as 0 and whose Hessian as this number. */
  @ParameterizedTest
  @ValueSource(doubles = {2, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void leavesTheTipOfACone(double curvatureAtTip) {
    Formula cone =
        new Formula(Bounds.none(2), x -> x[0].pow(2).add(x[1].pow(2)).sqrt().subtract(5).pow(2)) {
          @Override
          double[] gradient(double[] x) {
            return x[0] == 0 && x[1] == 0 ? new double[2] : super.gradient(x);
          }

          @Override
          public void hessianTimes(double[] x, double[] direction, double[] product) {
            if (x[0] == 0 && x[1] == 0) {
              Arrays.setAll(product, i -> direction[i] == 0 ? 0 : curvatureAtTip * direction[i]);
            } else {
              super.hessianTimes(x, direction, product);
            }
          }
        };
    Result result = cone.solve(0, 0);
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertEquals(5, Math.hypot(result.value(0), result.value(1)), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.46e6, 1.7e9})
  void fitsAParabolaWhoseNormalEquationsAreSingularToRounding(double firstTime) {
    Result result = Lbncg.minimize(new Parabola(firstTime), Bounds.none(3), new double[3]);
    assertEquals(0, result.objective(), 1e-3, result.message());
  }

  /** The misfit of a + bt + ct² to a parabola, once a minute. Its products are 2J'(Jv). */
  private record Parabola(double firstTime) implements Objective {
    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public double value(double[] x) {
      return gradient(x, new double[3]);
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
      return sweep(x, 1, gradient);
    }

    @Override
    public void hessianTimes(double[] x, double[] direction, double[] product) {
      sweep(direction, 0, product);
    }

    private double sweep(double[] x, double dataShare, double[] slopes) {
      Arrays.fill(slopes, 0);
      double sum = 0;
      for (int i = 1; i <= 20; i++) {
        double t = firstTime + 60 * i;
        double residual = x[0] + x[1] * t + x[2] * t * t - dataShare * (3 + 0.01 * i * i);
        sum += residual * residual;
        for (int k = 0; k < 3; k++) {
          slopes[k] += 2 * residual * Math.pow(t, k);
        }
      }
      return sum;
    }
  }

  /** Rounding a matrix of norm 4e20 moves its zero eigenvalue by far more than √ε. */
  @ParameterizedTest
  @EnumSource
  void theCurvatureBoundAllowsForRounding(Method method) {
    Formula f = new Formula(Bounds.none(2), x -> x[0].subtract(x[1]).pow(2).multiply(1e20));
    Result result = f.solve(Settings.DEFAULTS.withMethod(method), 0, 0);
    double bound = result.certificate().curvatureBound();
    assertTrue(Double.isNaN(bound) || bound <= -Math.ulp(4e20), "the bound is " + bound);
    assertTrue(method == Method.PAPER || result.status() == Status.OPTIMAL);
  }
}
