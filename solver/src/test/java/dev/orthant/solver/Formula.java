package dev.orthant.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A small objective that Commons Math differentiates. Evaluating it outside its box fails. */
class Formula implements Objective {
  /** An expression in the variables. */
  interface Body extends Function<DerivativeStructure[], DerivativeStructure> {}

  final Bounds bounds;

  /** Each point at which the solver has asked for the gradient. */
  final List<double[]> visited = new ArrayList<>();

  final Body body;

  Formula(Bounds bounds, Body body) {
    this.bounds = bounds;
    this.body = body;
  }

  /** Takes the lower and the upper bound of each variable in turn. */
  static Bounds box(double... pairs) {
    double[] lower = new double[pairs.length / 2];
    double[] upper = new double[pairs.length / 2];
    Arrays.setAll(lower, i -> pairs[2 * i]);
    Arrays.setAll(upper, i -> pairs[2 * i + 1]);
    return Bounds.of(lower, upper);
  }

  static DerivativeStructure rosenbrock(DerivativeStructure[] x) {
    return x[1].subtract(x[0].pow(2)).pow(2).multiply(100).add(x[0].subtract(1).pow(2));
  }

  Result solve(double... start) {
    return solve(Settings.DEFAULTS, start);
  }

  Result solve(Settings settings, double... start) {
    return Lbncg.minimize(this, bounds, start, settings);
  }

  @Override
  public int dimension() {
    return bounds.dimension();
  }

  @Override
  public double value(double[] x) {
    return body.apply(variables(x, 0)).getValue();
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    visited.add(x.clone());
    Vectors.copy(gradient(x), gradient);
    return value(x);
  }

  double[] gradient(double[] x) {
    return slopes(body.apply(variables(x, 1)));
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    Vectors.copy(hessian(x).operate(direction), product);
  }

  RealMatrix hessian(double[] x) {
    DerivativeStructure f = body.apply(variables(x, 2));
    RealMatrix hessian = MatrixUtils.createRealMatrix(x.length, x.length);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        hessian.setEntry(i, j, derivative(f, i, j));
      }
    }
    return hessian;
  }

  static double[] slopes(DerivativeStructure f) {
    double[] slopes = new double[f.getFreeParameters()];
    Arrays.setAll(slopes, i -> derivative(f, i));
    return slopes;
  }

  private static double derivative(DerivativeStructure f, int... variables) {
    int[] orders = new int[f.getFreeParameters()];
    Arrays.stream(variables).forEach(i -> orders[i]++);
    return f.getPartialDerivative(orders);
  }

  DerivativeStructure[] variables(double[] x, int order) {
    DerivativeStructure[] variables = new DerivativeStructure[x.length];
    for (int i = 0; i < x.length; i++) {
      assertTrue(x[i] >= bounds.lower(i) && x[i] <= bounds.upper(i), "an evaluation left the box");
      variables[i] = new DerivativeStructure(x.length, order, i, x[i]);
    }
    return variables;
  }
}
