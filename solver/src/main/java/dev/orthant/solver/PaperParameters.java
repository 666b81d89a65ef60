package dev.orthant.solver;

import dev.orthant.solver.method.PaperPolicy;

/**
 * The inputs of O'Neill and Wright's Algorithm 1, other than the tolerance. {@link
 * Method#PRACTICAL} reads only {@code failureProbability}.
 *
 * @param backtracking θ in (0, 1), by which the line search shortens a step
 * @param relativeAccuracy ζᵣ in (0, 1), for the 2-norm of Capped CG's residual
 * @param absoluteAccuracy ζ̄ in (0, 1), for the ∞-norm of that residual, as a share of μ
 * @param boundaryFraction β in (0, 1), the share of the way to a bound that a step may go; the
 *     method uses at least √ε
 * @param acceptance η in (0, 1), which scales the decrease that the line search requires
 * @param hessianBound M̂ ≥ ‖∇²f‖, or 0 if none is known
 * @param failureProbability δ in (0, 1), the chance allowed for a false Lanczos certificate
 */
public record PaperParameters(
    double backtracking,
    double relativeAccuracy,
    double absoluteAccuracy,
    double boundaryFraction,
    double acceptance,
    double hessianBound,
    double failureProbability) {

  /** θ = ζᵣ = ζ̄ = 0.5, β = 0.9, η = 0.01, no M̂, and δ = 0.001. */
  public static final PaperParameters DEFAULTS =
      new PaperParameters(0.5, 0.5, 0.5, 0.9, 0.01, 0, 1e-3);

  /** Throws {@link IllegalArgumentException} if a parameter is outside its range. */
  public PaperParameters {
    requireFraction("backtracking", backtracking);
    requireFraction("relativeAccuracy", relativeAccuracy);
    requireFraction("absoluteAccuracy", absoluteAccuracy);
    requireFraction("boundaryFraction", boundaryFraction);
    requireFraction("acceptance", acceptance);
    requireFraction("failureProbability", failureProbability);
    if (!(hessianBound >= 0) || Double.isInfinite(hessianBound)) {
      throw new IllegalArgumentException(
          "hessianBound must be finite and at least 0, but is " + hessianBound);
    }
  }

  PaperPolicy.Inputs inputs() {
    return new PaperPolicy.Inputs(
        backtracking,
        relativeAccuracy,
        absoluteAccuracy,
        boundaryFraction,
        acceptance,
        hessianBound,
        failureProbability);
  }

  static void requireFraction(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(name + " must lie between 0 and 1, but is " + value);
    }
  }
}
