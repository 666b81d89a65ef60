package dev.orthant.solver.problem;

/** Values of the free variables, with the objective and its gradient there. */
public final class Point {
  public double[] x;
  public double[] gradient;
  public double value;

  /** The term of the barrier, before it is multiplied by μ. */
  public double barrier;

  public Point(int n) {
    x = new double[n];
    gradient = new double[n];
  }

  /** Exchanges contents with another point, without copying. */
  public void swap(Point other) {
    double[] otherX = other.x;
    double[] otherGradient = other.gradient;
    double otherValue = other.value;
    double otherBarrier = other.barrier;
    other.x = x;
    other.gradient = gradient;
    other.value = value;
    other.barrier = barrier;
    x = otherX;
    gradient = otherGradient;
    value = otherValue;
    barrier = otherBarrier;
  }
}
