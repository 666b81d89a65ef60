package dev.orthant.dsl.fit.form;

/** An array that depends on the variables, for one thread. Each result is a new array. */
public interface ArrayFunction {
  int size();

  double[] values(double[] x);

  /** The derivative of each element at x along a direction. */
  double[] slopes(double[] x, double[] direction);
}
