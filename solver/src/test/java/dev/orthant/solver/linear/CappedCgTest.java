package dev.orthant.solver.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.linear.CappedCg.Exit;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds Capped CG to the paper's lemma on its outputs. */
class CappedCgTest {
  private static final double EPSILON = 0.01;
  private static final double ZETA = 0.5;
  private static final double ABSOLUTE = 1e-10;

  @Property(tries = 200, seed = "1")
  void solvesDefiniteSystems(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
    Random random = new Random(seed);
    double[] eigenvalues = random.doubles(n, -6, 3).map(Math::exp).toArray();
    LinearMap hessian = Matrices.map(Matrices.withEigenvalues(eigenvalues, random));
    assertEquals(Exit.SOLUTION, solveAndCheck(hessian, Matrices.gaussian(n, random)));
  }

  @Property(tries = 300, seed = "2")
  void keepsItsPromiseOnIndefiniteSystems(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
    Random random = new Random(seed);
    double[] eigenvalues = random.doubles(n, -Math.exp(random.nextDouble(-6, 1)), 2).toArray();
    LinearMap hessian = Matrices.map(Matrices.withEigenvalues(eigenvalues, random));
    solveAndCheck(hessian, Matrices.gaussian(n, random));
  }

  @Test
  void leavesAtOnceIfTheGradientHasNegativeCurvature() {
    assertEquals(Exit.CURVATURE_OF_DIRECTION, solveAndCheck(diagonal(-1, 1), new double[] {1, 0}));
  }

  @Test
  void findsNegativeCurvatureInALaterDirection() {
    assertEquals(Exit.CURVATURE_OF_DIRECTION, solveAndCheck(diagonal(-1, 5), new double[] {1, 1}));
  }

  @Test
  void findsNegativeCurvatureInAnIterate() {
    assertEquals(Exit.CURVATURE_OF_ITERATE, solveStagnating(1));
  }

  @Test
  void recoversNegativeCurvatureFromSlowConvergence() {
    assertEquals(Exit.SLOW_CONVERGENCE, solveStagnating(1e-3));
  }

  /**
   * Solves with the tridiagonal H̄ on which CG from e₁ has a constant step α, and residuals that
   * fall by {@code firstRatio} and then by 0.995 a step. No search direction is weak. A small first
   * ratio lets the first step dominate every iterate, so that none of those is weak either.
   */
  private static Exit solveStagnating(double firstRatio) {
    int n = 3000;
    double inverseStep = 110 * EPSILON;
    double[] ratio = new double[n];
    Arrays.setAll(ratio, j -> j == 0 ? 0 : j == 1 ? firstRatio : 0.995);
    LinearMap hessian =
        (v, product) ->
            Arrays.setAll(
                product,
                j -> {
                  double before = j > 0 ? ratio[j] * v[j - 1] : 0;
                  double after = j + 1 < n ? ratio[j + 1] * v[j + 1] : 0;
                  double own = (1 + ratio[j] * ratio[j]) * v[j];
                  return inverseStep * (before + own + after) - 2 * EPSILON * v[j];
                });
    double[] g = new double[n];
    g[0] = 1;
    return solveAndCheck(hessian, g);
  }

  private static LinearMap diagonal(double... entries) {
    return (vector, product) -> Vectors.multiply(entries, vector, product);
  }

  private static Exit solveAndCheck(LinearMap hessian, double[] g) {
    double[] d = new double[g.length];
    PaperCap cg = new PaperCap(g.length, EPSILON, ZETA, ABSOLUTE, 0);
    Exit exit = cg.solve(hessian, g, d);
    double quotient = Matrices.rayleighQuotient(hessian, d);
    double square = Vectors.dot(d, d);
    assertEquals(quotient, cg.curvature() / square, 1e-8, "the curvature reported");
    if (exit != Exit.SOLUTION) {
      assertTrue(quotient <= -EPSILON, "d'Hd ≤ −ε‖d‖²");
      return exit;
    }
    double damped = (quotient + 2 * EPSILON) * square;
    double[] residual = new double[g.length];
    hessian.apply(d, residual);
    Arrays.setAll(residual, i -> residual[i] + 2 * EPSILON * d[i] + g[i]);
    assertTrue(damped >= EPSILON * square, "d'H̄d ≥ ε‖d‖²");
    assertTrue(Vectors.norm(d) <= 1.1 / EPSILON * Vectors.norm(g), "‖d‖ ≤ 1.1‖g‖/ε");
    assertEquals(-damped, Vectors.dot(d, g), 1e-7 * damped, "d'g = −d'H̄d");
    assertTrue(Vectors.norm(residual) <= EPSILON * ZETA * Vectors.norm(d) / 2, "‖r‖ ≤ εζ‖d‖/2");
    assertTrue(Vectors.maxNorm(residual) <= ABSOLUTE + 1e-11, "‖r‖∞ ≤ c, up to rounding");
    return exit;
  }
}
