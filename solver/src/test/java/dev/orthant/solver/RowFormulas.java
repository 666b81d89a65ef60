package dev.orthant.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.solver.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.linear.RealMatrix;

/** A small problem with general constraints, which Commons Math differentiates. */
final class RowFormulas implements Constraints {
  /** Which matrices the solver is given, and so which linear algebra it must use. */
  enum Entries {
    ALL,
    JACOBIAN,
    NONE
  }

  private record Row(double lower, Formula formula, double upper, boolean linear) {}

  final Formula objective;
  private final List<Row> rows = new ArrayList<>();
  private final Entries entries;
  private final int n;

  RowFormulas(Entries entries, Bounds bounds, Formula.Body objective) {
    this.entries = entries;
    this.objective = new Formula(bounds, objective);
    n = bounds.dimension();
  }

  RowFormulas row(double lower, Formula.Body body, double upper) {
    rows.add(new Row(lower, new Formula(objective.bounds, body), upper, false));
    return this;
  }

  RowFormulas linear(double lower, double[] coefficients, double upper) {
    Formula.Body body = x -> x[0].linearCombination(coefficients, x);
    rows.add(new Row(lower, new Formula(objective.bounds, body), upper, true));
    return this;
  }

  Result solve(double... start) {
    return solve(Settings.DEFAULTS, start);
  }

  Result solve(Settings settings, double... start) {
    return Lbncg.minimize(objective, this, objective.bounds, start, settings);
  }

  /** Solves, and checks the first-order conditions from the point and the duals alone. */
  Result optimum(double... start) {
    Result result = solve(start);
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    double[] x = result.point();
    double[] gradient = objective.gradient(x);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double value = row.formula.value(x);
      assertTrue(value >= row.lower - 1e-6 && value <= row.upper + 1e-6, "row " + i);
      assertHeld(result.dual(i), value, row.lower, row.upper);
      Vectors.addScaled(-result.dual(i), row.formula.gradient(x), gradient);
    }
    for (int j = 0; j < n; j++) {
      assertHeld(gradient[j], x[j], objective.bounds.lower(j), objective.bounds.upper(j));
    }
    return result;
  }

  private static void assertHeld(double slope, double value, double lower, double upper) {
    double room = slope > 0 ? value - lower : upper - value;
    assertTrue(Math.min(Math.abs(slope), room) <= 1e-6, "a slope of " + slope + " at " + value);
  }

  @Override
  public Bounds limits() {
    return Bounds.of(
        rows.stream().mapToDouble(Row::lower).toArray(),
        rows.stream().mapToDouble(Row::upper).toArray());
  }

  @Override
  public void values(double[] x, double[] values) {
    Arrays.setAll(values, i -> rows.get(i).formula.value(x));
  }

  @Override
  public void jacobianTimes(double[] x, double[] direction, double[] product) {
    Arrays.setAll(product, i -> Vectors.dot(rows.get(i).formula.gradient(x), direction));
  }

  @Override
  public void jacobianTransposeTimes(double[] x, double[] weights, double[] product) {
    Arrays.fill(product, 0);
    for (int i = 0; i < weights.length; i++) {
      Vectors.addScaled(weights[i], rows.get(i).formula.gradient(x), product);
    }
  }

  @Override
  public boolean isLinear(int row) {
    return rows.get(row).linear;
  }

  @Override
  public Optional<Jacobian> jacobian() {
    return entries == Entries.NONE ? Optional.empty() : Optional.of(new DenseJacobian());
  }

  @Override
  public Objective lagrangian(double sigma, double[] y) {
    double[] weights = y.clone();
    return new Lagrangian(
        x -> {
          DerivativeStructure sum = objective.body.apply(x).multiply(sigma);
          for (int i = 0; i < weights.length; i++) {
            sum = sum.add(rows.get(i).formula.body.apply(x).multiply(weights[i]));
          }
          return sum;
        });
  }

  private final class DenseJacobian implements Jacobian {
    @Override
    public int[] rowStarts() {
      return IntStream.rangeClosed(0, rows.size()).map(i -> i * n).toArray();
    }

    @Override
    public int[] columns() {
      return IntStream.range(0, rows.size() * n).map(k -> k % n).toArray();
    }

    @Override
    public void entries(double[] x, double[] entries) {
      for (int i = 0; i < rows.size(); i++) {
        System.arraycopy(rows.get(i).formula.gradient(x), 0, entries, i * n, n);
      }
    }
  }

  private final class Lagrangian extends Formula implements Curvature {
    Lagrangian(Body body) {
      super(objective.bounds, body);
    }

    @Override
    public Optional<Curvature> curvature() {
      return entries == Entries.ALL ? Optional.of(this) : Optional.empty();
    }

    @Override
    public void diagonal(double[] x, double[] diagonal) {
      RealMatrix hessian = hessian(x);
      Arrays.setAll(diagonal, j -> hessian.getEntry(j, j));
    }

    @Override
    public double entriesCost() {
      return 1;
    }

    @Override
    public double productCost() {
      return 1;
    }

    @Override
    public int[] columnStarts() {
      return IntStream.rangeClosed(0, n).map(j -> j * n - j * (j - 1) / 2).toArray();
    }

    @Override
    public int[] rows() {
      return IntStream.range(0, n).flatMap(j -> IntStream.range(j, n)).toArray();
    }

    @Override
    public void entries(double[] x, double[] entries) {
      RealMatrix hessian = hessian(x);
      for (int j = 0, k = 0; j < n; j++) {
        for (int i = j; i < n; i++) {
          entries[k++] = hessian.getEntry(i, j);
        }
      }
    }
  }
}
