package dev.orthant.solver.linear;

import dev.orthant.solver.linear.CappedCg.Exit;
import org.jspecify.annotations.Nullable;

/**
 * The tests that make {@link CappedCg} Algorithm 2 of O'Neill and Wright. With H̄ = H + 2εI, it
 * returns either a d with ‖H̄d + g‖ ≤ ζᵣ‖g‖/3κ and ‖H̄d + g‖∞ ≤ c, or a d with d'Hd < −ε‖d‖².
 *
 * <p>Each step costs one product, since H̄y and H̄r follow from the recurrence. Iterates are not
 * stored: the slow-convergence exit makes them again.
 */
public final class PaperCap implements CappedCg.Cap {
  private final double epsilon;
  private final double relativeAccuracy;
  private final double absoluteAccuracy;
  private final double givenBound;
  private final CappedCg cg;
  private final double[] previousProduct;
  private final double[] work;
  private double[] g = {};
  private long lastStep;
  private double bound;
  private double alongIterate;
  private double curvature;

  /** Takes the paper's ε, ζᵣ, c and M ≥ ‖H‖, which is 0 if unknown. */
  public PaperCap(
      int n, double epsilon, double relativeAccuracy, double absoluteAccuracy, double bound) {
    this.epsilon = epsilon;
    this.relativeAccuracy = relativeAccuracy;
    this.absoluteAccuracy = absoluteAccuracy;
    givenBound = bound;
    cg = new CappedCg(new double[n]);
    previousProduct = new double[n];
    work = new double[n];
  }

  /** Returns d'Hd for the last d. */
  public double curvature() {
    return curvature;
  }

  /** Writes the solution, or the direction of negative curvature, into {@code d}. */
  public Exit solve(LinearMap hessian, double[] g, double[] d) {
    LinearMap damped =
        (vector, product) -> {
          hessian.apply(vector, product);
          Vectors.addScaled(2 * epsilon, vector, product);
        };
    this.g = g;
    bound = givenBound;
    Exit exit = cg.solve(damped, LinearMap.IDENTITY, g, this);
    double dampedCurvature =
        switch (exit) {
          case SOLUTION, CURVATURE_OF_ITERATE -> {
            Vectors.copy(cg.solution, d);
            yield alongIterate;
          }
          case CURVATURE_OF_DIRECTION -> {
            Vectors.copy(cg.direction, d);
            yield cg.curvature();
          }
          case SLOW_CONVERGENCE -> recoverCurvature(damped, d);
        };
    curvature = dampedCurvature - 2 * epsilon * Vectors.dot(d, d);
    return exit;
  }

  /** Every test waits for H̄p, which goes into the estimate of M. */
  @Override
  public @Nullable Exit judgeIterate(CappedCg cg, long j) {
    return null;
  }

  @Override
  public @Nullable Exit judgeDirection(CappedCg cg, long j) {
    lastStep = j;
    raiseBound(cg.direction, cg.product);
    if (j > 0) {
      measureIterate();
    }
    Vectors.copy(cg.product, previousProduct);
    double kappa = (bound + 2 * epsilon) / epsilon;
    if (j > 0 && isWeak(alongIterate, cg.solution)) {
      return Exit.CURVATURE_OF_ITERATE;
    }
    if (cg.relativeResidual() <= relativeAccuracy / (3 * kappa)
        && Vectors.maxNorm(cg.residual) <= absoluteAccuracy) {
      return Exit.SOLUTION;
    }
    if (isWeak(cg.curvature(), cg.direction)) {
      return Exit.CURVATURE_OF_DIRECTION;
    }
    return cg.relativeResidual() > convergenceBound(kappa, j) ? Exit.SLOW_CONVERGENCE : null;
  }

  private void measureIterate() {
    Vectors.combine(-1, cg.product, cg.beta, previousProduct); // H̄r = β H̄p₋ − H̄p
    raiseBound(cg.residual, previousProduct);
    Vectors.copy(cg.residual, previousProduct);
    Vectors.addScaled(-1, g, previousProduct); // H̄y = r − g
    raiseBound(cg.solution, previousProduct);
    alongIterate = Vectors.dot(cg.solution, previousProduct);
  }

  /** Returns whether v'H̄v < ε‖v‖², or is NaN, which must end the loop too. */
  private boolean isWeak(double dampedCurvature, double[] v) {
    return !(dampedCurvature >= epsilon * Vectors.dot(v, v));
  }

  /** Sets M ← max(M, ‖Hv‖/‖v‖). */
  private void raiseBound(double[] v, double[] dampedProduct) {
    Vectors.copy(dampedProduct, work);
    Vectors.addScaled(-2 * epsilon, v, work);
    double length = Vectors.norm(v);
    if (length > 0) {
      bound = Math.max(bound, Vectors.norm(work) / length);
    }
  }

  /** Returns √T τ^(j/2), which bounds ‖rʲ‖/‖r⁰‖ while H̄ has no curvature below ε. */
  private static double convergenceBound(double kappa, long j) {
    double logRootTau = -0.5 * Math.log1p(1 / Math.sqrt(kappa));
    return 2 * kappa * kappa / -Math.expm1(logRootTau) * Math.exp((double) j * logRootTau);
  }

  /** Writes a weak d = yʲ⁺¹ − yⁱ, for some i < j, and returns d'H̄d = d'(rʲ⁺¹ − rⁱ). */
  private double recoverCurvature(LinearMap damped, double[] d) {
    cg.advance();
    double[] last = cg.solution.clone();
    double[] lastResidual = cg.residual.clone();
    cg.start(damped, LinearMap.IDENTITY, g);
    for (long i = 0; ; i++) {
      Vectors.copy(last, d);
      Vectors.addScaled(-1, cg.solution, d);
      double along = Vectors.dot(d, lastResidual) - Vectors.dot(d, cg.residual);
      if (isWeak(along, d) || i == lastStep - 1) {
        return along;
      }
      cg.measure();
      cg.advance();
    }
  }
}
