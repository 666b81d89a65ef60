package dev.orthant.solver.direction;

import dev.orthant.solver.problem.Scales;

/**
 * The measures of a solution d of (H + Σ + λD) d = −∇φ.
 *
 * @param gain −∇φ'd, which is twice the decrease that the damped model promises
 * @param lambda λ
 * @param metricSquare d'Dd
 * @param clippingCost Σ Hᵢᵢ cᵢ², for the parts cᵢ of the moves that lie beyond a bound
 * @param reach the largest move of a variable, as a share of its {@linkplain Scales size}
 * @param change the root mean square of the moves, each as a share of its variable's value; but of
 *     its size if it is closing on a bound, since that bound may be 0
 * @param curved whether CG ended at negative curvature
 */
public record NewtonStep(
    double gain,
    double lambda,
    double metricSquare,
    double clippingCost,
    double reach,
    double change,
    boolean curved) {

  /** Returns how much of the resistance to the step comes from damping, from 0 to 1. */
  double dampedShare() {
    return gain > 0 ? Math.min(1, lambda * metricSquare / gain) : 0;
  }

  /** Returns the undamped model's change in φ at this length, given its first-order part. */
  public double predictedChange(double slope, double length) {
    return slope * (1 - 0.5 * length * (1 - dampedShare()));
  }

  public boolean isDamped() {
    return dampedShare() > 0.5;
  }

  /** Returns the system's curvature along d, in the units of λ. */
  double stiffness() {
    return gain > 0 ? gain / metricSquare : 1;
  }
}
