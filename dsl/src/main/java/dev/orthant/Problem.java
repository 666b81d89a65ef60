package dev.orthant;

import java.nio.file.Path;
import java.util.List;

/**
 * A compiled model. It is immutable, and threads may share it.
 *
 * <p>A <em>point</em> is an array of every scalar variable, fixed ones too but not defined ones, in
 * declaration order with the last subscript fastest. {@link #names()} labels its entries.
 *
 * <p>The methods of {@link Bindable} never parse again, and they compile again only when a set or a
 * subscript changes. Starts and bounds given here outlast them, where the variables do.
 */
public interface Problem extends Bindable<Problem> {
  /**
   * Solves with {@link #options()}.
   *
   * @return the best point found, and how the solve ended
   * @throws ModelException if the objective or a constraint cannot be evaluated at the start
   */
  default Solution solve() {
    return solve(options());
  }

  /**
   * Solves. Interrupting the thread ends the solve with {@link Status#INTERRUPTED}, and leaves the
   * thread's flag set.
   *
   * @param options the method, tolerance and limits
   * @return the best point found, and how the solve ended
   * @throws ModelException if the objective or a constraint cannot be evaluated at the start
   */
  Solution solve(SolveOptions options);

  /**
   * Returns the options that the model asks for.
   *
   * @return the defaults, as changed by its {@code option} statements
   * @throws ModelException if one of those has a wrong value
   */
  SolveOptions options();

  /**
   * Makes an evaluator that works on the calling thread alone.
   *
   * @return a new evaluator
   */
  default Evaluator newEvaluator() {
    return newEvaluator(1);
  }

  /**
   * Makes an evaluator that spreads large sums over threads. Results do not depend on their number.
   *
   * @param threads the most threads to use
   * @return a new evaluator
   */
  Evaluator newEvaluator(int threads);

  /**
   * Starts from an earlier answer, with its duals. Variables and rows are matched by name and
   * subscripts, so the answer may come from a larger or smaller problem; those that it lacks keep
   * their start.
   *
   * @param solution the answer
   * @return the changed copy
   * @throws ModelException if the answer has no variable in common with this problem
   */
  Problem withStart(Solution solution);

  /**
   * Starts from a point.
   *
   * @param point a value for every scalar variable
   * @return the changed copy
   * @throws ModelException if the length is wrong or a value is not finite
   */
  Problem withStart(double[] point);

  /**
   * Sets the start of a variable.
   *
   * @param name a variable, such as {@code x}, or one of its scalars, such as {@code x[3]}
   * @param values one value for each scalar, or one for all
   * @return the changed copy
   * @throws ModelException if the name or the length is wrong or a value is not finite
   */
  Problem withStart(String name, double... values);

  /**
   * Replaces the bounds of a variable. Equal bounds fix it, and an infinite one is no bound.
   *
   * @param name a variable, such as {@code x}, or one of its scalars, such as {@code x[3]}
   * @param lower the lower bound of each scalar
   * @param upper the upper bound of each scalar
   * @return the changed copy
   * @throws ModelException if the name is wrong or the bounds cross
   */
  default Problem withBounds(String name, double lower, double upper) {
    return withBounds(name, new double[] {lower}, new double[] {upper});
  }

  /**
   * Replaces the bounds of a variable, scalar by scalar.
   *
   * @param name a variable
   * @param lower one lower bound for each scalar, or one for all
   * @param upper one upper bound for each scalar, or one for all
   * @return the changed copy
   * @throws ModelException if the name or a length is wrong or the bounds cross
   */
  Problem withBounds(String name, double[] lower, double[] upper);

  /**
   * Returns the length of a point.
   *
   * @return the number of scalar variables
   */
  int dimension();

  /**
   * Returns the declared variables and where each lies in a point.
   *
   * @return an unmodifiable list, in declaration order
   */
  List<Variable> variables();

  /**
   * Returns the name of each entry of a point: {@code x}, {@code x[2,5]}, {@code x['north']}.
   *
   * @return an unmodifiable list, whose names are made when asked for
   */
  List<String> names();

  /**
   * Finds a scalar variable in a point.
   *
   * @param name a variable, or a name from {@link #names()} with no further subscripts
   * @param subscripts numbers or strings
   * @return its position
   * @throws ModelException if there is no such scalar
   */
  int indexOf(String name, Object... subscripts);

  /**
   * Returns the starting point, clipped to the bounds.
   *
   * @return a new array
   */
  double[] start();

  /**
   * Returns the lower bound of each entry of a point. A fixed variable has equal bounds.
   *
   * @return a new array, with negative infinity for no bound
   */
  double[] lowerBounds();

  /**
   * Returns the upper bound of each entry of a point. A fixed variable has equal bounds.
   *
   * @return a new array, with positive infinity for no bound
   */
  double[] upperBounds();

  /**
   * Returns the name of each general constraint: each row that does not amount to a bound. The
   * limits below, and the arrays of an {@link Evaluator}, follow this order.
   *
   * @return an unmodifiable list, whose names are made when asked for
   */
  default List<String> constraintNames() {
    return List.of();
  }

  /**
   * Returns the least that the body of each general constraint may be.
   *
   * @return a new array, with negative infinity for no limit
   */
  default double[] constraintLowerLimits() {
    return new double[0];
  }

  /**
   * Returns the most that the body of each general constraint may be.
   *
   * @return a new array, with positive infinity for no limit
   */
  default double[] constraintUpperLimits() {
    return new double[0];
  }

  /**
   * Sets the duals that a solve starts from. {@link #withStart(Solution)} sets them too.
   *
   * @param duals a value for each of {@link #constraintNames()}
   * @return the changed copy
   * @throws ModelException if the length is wrong or a value is not finite
   */
  default Problem withStartingDuals(double[] duals) {
    return this;
  }

  /**
   * Returns whether the objective is minimised or maximised.
   *
   * @return the sense
   */
  Sense sense();

  /**
   * Estimates the size of the compiled objective, which its time and memory follow.
   *
   * @return roughly the scalar operations in one Hessian-vector product
   */
  long operations();

  /**
   * Returns the files that the problem was made from.
   *
   * @return an unmodifiable list of the model, its data, its includes and its tables
   */
  List<Path> files();

  /**
   * Returns what reading and compiling found doubtful but not wrong.
   *
   * @return an unmodifiable list
   */
  List<Diagnostic> warnings();
}
