package dev.orthant.solver.problem;

import org.jspecify.annotations.Nullable;

/** The function that a method minimises. It is NaN where it is undefined. */
public interface SmoothFunction {
  /** Returns f(x). */
  double value(double[] x);

  /** Writes the gradient at {@code x} into {@code gradient} and returns f(x). */
  double gradient(double[] x, double[] gradient);

  /** Writes the Hessian at {@code x} times {@code direction} into {@code product}. */
  void hessianTimes(double[] x, double[] direction, double[] product);

  /** Returns the Hessian's entries, or null if only its products are known. */
  @Nullable SecondDerivatives hessian();

  /** Returns the Gauss-Newton matrix, in the Hessian's pattern, or null if there is none. */
  @Nullable SecondDerivatives gaussNewton();
}
