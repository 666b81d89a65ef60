package dev.orthant.solver;

import java.util.function.IntFunction;

/** The immutable outcome of a solve. Unless it is optimal, it holds the best point found. */
public final class Result {
  private final Ending ending;
  private final double[] point;
  private final double objective;
  private final double[] multipliers;
  private final RowOutcome rows;
  private final Certificate certificate;
  private final long iterations;
  private final Evaluations evaluations;
  private final double seconds;

  Result(
      Ending ending,
      double[] point,
      double objective,
      double[] multipliers,
      RowOutcome rows,
      Certificate certificate,
      long iterations,
      Evaluations evaluations,
      double seconds) {
    this.ending = ending;
    this.point = point;
    this.objective = objective;
    this.multipliers = multipliers;
    this.rows = rows;
    this.certificate = certificate;
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.seconds = seconds;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return ending.status();
  }

  /** Returns what was measured, against what, and what to try. Variable i is called x[i]. */
  public String message() {
    return message(i -> "x[" + i + "]");
  }

  /**
   * Returns {@link #message()} with the given names for the variables. The wording does not depend
   * on the objective's sign, so it also serves a maximisation.
   */
  public String message(IntFunction<String> names) {
    return message(names, i -> "row " + i);
  }

  /** Returns {@link #message()} with the given names for the variables and for the rows. */
  public String message(IntFunction<String> variables, IntFunction<String> rowNames) {
    IntFunction<String> names =
        i -> i < point.length ? variables.apply(i) : rowNames.apply(i - point.length);
    return rows.describe(ending, ending.describe(certificate, names), rowNames);
  }

  /** Returns a copy of the point, with its fixed variables. */
  public double[] point() {
    return point.clone();
  }

  /** Returns one coordinate of the point. */
  public double value(int variable) {
    return point[variable];
  }

  /** Returns f at the point. */
  public double objective() {
    return objective;
  }

  /** Returns {@link #multiplier} for every variable. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /**
   * Returns the rate at which f changes with the bound that holds a variable: ∂f/∂xᵢ, which is
   * positive at a lower bound and negative at an upper one. It is 0 where no bound is active.
   */
  public double multiplier(int variable) {
    return multipliers[variable];
  }

  /** Returns {@link #dual} for every row. */
  public double[] duals() {
    return rows.duals().clone();
  }

  /**
   * Returns the rate at which the minimum changes with the limit that holds a row: positive at a
   * lower limit, negative at an upper one, and 0 where neither is active.
   */
  public double dual(int row) {
    return rows.duals()[row];
  }

  /** Returns the most by which a row misses its limits at the point, or 0 if there are no rows. */
  public double violation() {
    return rows.violation();
  }

  /**
   * Returns the rows that cannot hold together, the most to blame first. There are none unless the
   * status is {@link Status#INFEASIBLE}.
   */
  public int[] conflict() {
    return rows.conflict().clone();
  }

  /** Returns the measurements of optimality at the point. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the number of steps taken. */
  public long iterations() {
    return iterations;
  }

  /** Returns the work done. */
  public Evaluations evaluations() {
    return evaluations;
  }

  /** Returns the time taken. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return status() + ": f = " + objective + " after " + iterations + " iterations";
  }
}
