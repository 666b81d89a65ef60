package dev.orthant;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The best point of a solve, and what is known about it. It is immutable. */
public interface Solution {
  /**
   * Returns how the solve ended. Check it before trusting the point.
   *
   * @return the status
   */
  Status status();

  /**
   * Explains the status to a person: what was measured, against what, and what to try.
   *
   * @return a sentence or two, whose wording may change
   */
  String message();

  /**
   * Returns the objective at the point.
   *
   * @return its value, in the model's own sense
   */
  double objective();

  /**
   * Returns one scalar variable. It also evaluates a defined variable, an objective or a param.
   *
   * @param name a variable, or a name from {@link Problem#names()} with no further subscripts
   * @param subscripts numbers or strings
   * @return its value
   * @throws ModelException if there is no such scalar
   */
  double value(String name, Object... subscripts);

  /**
   * Returns every scalar of one variable, defined variable or param.
   *
   * @param name the variable
   * @return a new array, last subscript fastest
   * @throws ModelException if there is no such variable
   */
  double[] values(String name);

  /**
   * Returns every scalar variable.
   *
   * @return a new array, in the order of {@link Problem#names()}
   */
  double[] point();

  /**
   * Returns the multiplier of each variable's bounds: the rate at which the objective, as written,
   * changes when the bound that holds the variable is raised. It is 0 between the bounds.
   *
   * @return a new array, in the order of {@link Problem#names()}
   */
  double[] boundMultipliers();

  /**
   * Returns the most by which a general constraint misses its limits, in the model's own units.
   *
   * @return the violation, which is 0 if there are only bounds
   */
  default double violation() {
    return 0;
  }

  /**
   * Returns the rate at which the optimum changes when the right side of a row is raised. A
   * constant on the left changes sides first: {@code 5 <= e} is {@code e >= 5}.
   *
   * @param name a constraint, or the name of one {@link Row} with no further subscripts
   * @param subscripts numbers or strings
   * @return its dual value, which is 0 if the row is slack or dropped
   * @throws ModelException if there is no such row
   */
  default double dual(String name, Object... subscripts) {
    throw Diagnostics.noConstraint(name);
  }

  /**
   * Returns the {@link #dual} of every row of one constraint.
   *
   * @param name the constraint
   * @return a new array, last subscript fastest
   * @throws ModelException if there is no such constraint
   */
  default double[] duals(String name) {
    throw Diagnostics.noConstraint(name);
  }

  /**
   * Returns every row that constrains the problem, those that amount to bounds too.
   *
   * @return an unmodifiable list, in declaration order
   */
  default List<Row> rows() {
    return List.of();
  }

  /**
   * Returns the rows that cannot hold together, if the status is {@link Status#INFEASIBLE}.
   *
   * @return an unmodifiable list, the most to blame first
   */
  default List<Row> conflict() {
    return List.of();
  }

  /**
   * Returns the measurements that the status rests on.
   *
   * @return the certificate
   */
  Certificate certificate();

  /**
   * Returns the number of steps taken.
   *
   * @return the iterations
   */
  int iterations();

  /**
   * Returns how often the objective was evaluated.
   *
   * @return the counts
   */
  Evaluations evaluations();

  /**
   * Returns how long the solve took.
   *
   * @return the elapsed time
   */
  Duration time();

  /**
   * Returns the distinct optima that the starts led to. See {@link SolveOptions#withStarts}.
   *
   * @return an unmodifiable list, best first, which is empty if no start ended optimal
   */
  List<LocalOptimum> optima();

  /**
   * Reads the solve as an estimation, and tells how well the data determine each variable. The
   * statistics are computed on the first call, and their kind is that of the model's {@code option
   * errors}, or else is read from the objective's form.
   *
   * @return the standard errors, intervals and correlations
   * @throws IllegalStateException if more than 1,000 variables are free, a derivative is not finite
   *     at the point, or the loss has kinks other than those of quantile regression
   */
  Statistics statistics();

  /**
   * Computes statistics of a stated kind.
   *
   * @param errors what the objective is
   * @return the standard errors, intervals and correlations
   * @throws IllegalStateException as {@link #statistics()} does, or if the objective cannot be of
   *     that kind
   */
  default Statistics statistics(Errors errors) {
    throw new UnsupportedOperationException("this solution has no choice of errors");
  }

  /**
   * Computes the observed and fitted values of a least-squares fit.
   *
   * @return the terms at the point, or nothing if the objective is not a sum of squares
   */
  Optional<Fit> fit();

  /**
   * Computes the observed and fitted values of any fit that shows them: a sum of squares, a robust
   * loss of residuals, or a likelihood such as Poisson's or the binomial over the rows of a table.
   * {@link Statistics#regression()} adds bands.
   *
   * @return the observations at the point, or nothing if they cannot be found
   */
  default Optional<Fit> regression() {
    return fit();
  }

  /**
   * Returns the problem that was solved.
   *
   * @return the problem
   */
  Problem problem();
}
