package dev.orthant.solver.problem;

/** A problem in a box, with the general constraints lower ≤ c(x) ≤ upper, in the caller's units. */
public final class ConstrainedProblem {
  public final BoxProblem box;
  public final RowFunctions rows;
  public final double[] lower;
  public final double[] upper;

  /** The caller's guess at how the minimum changes with each limit, or zeros. */
  public final double[] duals;

  /** Shares the arrays, and changes none of them. */
  public ConstrainedProblem(
      BoxProblem box, RowFunctions rows, double[] lower, double[] upper, double[] duals) {
    this.box = box;
    this.rows = rows;
    this.lower = lower;
    this.upper = upper;
    this.duals = duals;
  }
}
