package dev.orthant.dsl.problem;

/**
 * A part of an objective that is evaluated elsewhere, as on a cluster. It is in the model's own
 * sense. A call is slow whatever it returns, and throws {@code CancellationException} if the thread
 * is interrupted. Threads may share it, and nobody changes the arrays that it returns.
 */
public interface RemoteSum {
  /** The number of variables. */
  int dimension();

  double value(double[] x);

  double[] gradient(double[] x);

  double[] hessianTimes(double[] x, double[] direction);

  /** Whether the variables are few enough for {@link #hessian}. */
  boolean hasHessian();

  /** The lower triangle of the Hessian, column after column. */
  double[] hessian(double[] x);
}
