package dev.orthant.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.Chain.Offer;
import dev.orthant.solver.linear.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Solves a hand-written objective, whichever forms of its Hessian it offers. */
class LargeProblemTest {
  private static final int N = 1500;

  @ParameterizedTest
  @EnumSource
  void leavesASaddleAndCertifiesTheMinimum(Offer offer) {
    Result result = Lbncg.minimize(new Chain(N, 0.5, 0, offer), Bounds.none(N), new double[N]);
    Certificate certificate = result.certificate();
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertTrue(result.objective() < 0.5 * (0.5 * N / 4), "far below the saddle");
    assertEquals(offer != Offer.ENTRIES, certificate.oracle() == Certificate.Oracle.LANCZOS);
    assertEquals(offer != Offer.ENTRIES ? 1e-3 : 0, certificate.failureProbability());
  }

  @ParameterizedTest
  @EnumSource
  void solvesAnIllConditionedObstacleProblem(Offer offer) {
    Chain chain = new Chain(N, 0, 1e-4, offer);
    Bounds bounds = Bounds.uniform(N, -1, 1);
    Result result = Lbncg.minimize(chain, bounds, new double[N]);
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertTrue(chain.projectedGradient(result.point(), bounds) <= 1e-6);
    assertTrue(result.certificate().activeBounds() > N / 4);
    assertEquals(offer == Offer.ENTRIES, result.evaluations().factorizations() > 0);
    assertTrue(offer != Offer.ENTRIES || result.evaluations().hessianProducts() < 200);
  }

  /** ‖x‖²/2, but along (1, …, 1)/√N it is (t⁴ − 2wt²)/4, whose curvature −w at 0 passes test 2. */
  private record ShallowWell(double w) implements Objective {
    private static double along(double[] x) {
      return Arrays.stream(x).sum() / Math.sqrt(N);
    }

    @Override
    public int dimension() {
      return N;
    }

    @Override
    public double value(double[] x) {
      double t = along(x);
      return (Vectors.dot(x, x) - (1 + w) * t * t) / 2 + t * t * t * t / 4;
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
      double t = along(x);
      Arrays.setAll(gradient, i -> x[i] + (t * t - 1 - w) * t / Math.sqrt(N));
      return value(x);
    }

    @Override
    public void hessianTimes(double[] x, double[] direction, double[] product) {
      double t = along(x);
      double change = (3 * t * t - 1 - w) * along(direction) / Math.sqrt(N);
      Arrays.setAll(product, i -> direction[i] + change);
    }
  }

  @Test
  void followsSlightCurvatureThatOnlyProductsShow() {
    double w = 1e-4;
    Result result = Lbncg.minimize(new ShallowWell(w), Bounds.none(N), new double[N]);

    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertEquals(-w * w / 4, result.objective(), 1e-13);
  }

  @Test
  void aWarmStartTakesAFractionOfTheIterations() {
    Bounds bounds = Bounds.uniform(N, -1, 1);
    Chain changed = new Chain(N, 0, 1.002e-4, Offer.ENTRIES);
    Result earlier = Lbncg.minimize(new Chain(N, 0, 1e-4, Offer.ENTRIES), bounds, new double[N]);
    Result cold = Lbncg.minimize(changed, bounds, new double[N]);
    Result warm =
        Lbncg.minimize(changed, bounds, earlier.point(), Settings.DEFAULTS.withWarmStart(true));
    assertEquals(Status.OPTIMAL, warm.status());
    assertEquals(cold.objective(), warm.objective(), 1e-10);
    assertTrue(2 * warm.iterations() <= cold.iterations(), warm + " against " + cold);
  }
}
