package dev.orthant.dsl.problem;

import dev.orthant.solver.Curvature;
import dev.orthant.solver.Objective;

/** The Hessian by a few variables, with one product for each column. */
final class DenseCurvature implements Curvature {
  private final Objective objective;
  private final double productCost;
  private final int n;
  private final int[] starts;
  private final int[] rows;
  private final double[] column;

  DenseCurvature(Objective objective, double productCost) {
    this.objective = objective;
    this.productCost = productCost;
    n = objective.dimension();
    starts = new int[n + 1];
    rows = new int[n * (n + 1) / 2];
    column = new double[n];
    for (int j = 0; j < n; j++) {
      starts[j + 1] = starts[j] + n - j;
      for (int i = j; i < n; i++) {
        rows[starts[j] + i - j] = i;
      }
    }
  }

  private double[] column(double[] x, int j) {
    double[] unit = new double[n];
    unit[j] = 1;
    objective.hessianTimes(x, unit, column);
    return column;
  }

  @Override
  public void diagonal(double[] x, double[] diagonal) {
    for (int j = 0; j < n; j++) {
      diagonal[j] = column(x, j)[j];
    }
  }

  @Override
  public void entries(double[] x, double[] entries) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(column(x, j), j, entries, starts[j], n - j);
    }
  }

  @Override
  public double entriesCost() {
    return n * productCost;
  }

  @Override
  public double productCost() {
    return productCost;
  }

  @Override
  public int[] columnStarts() {
    return starts;
  }

  @Override
  public int[] rows() {
    return rows;
  }
}
