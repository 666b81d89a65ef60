package dev.orthant.dsl.fit.covariance;

/** The first two derivatives of a function of all the variables. Each result is a new array. */
public interface TwiceDifferentiable {
  double[] gradient(double[] x);

  double[] hessianTimes(double[] x, double[] direction);
}
