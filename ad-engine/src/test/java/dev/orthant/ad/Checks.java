package dev.orthant.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ad.Twins.Twin;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.util.MathArrays;

/** Comparisons of the engine with the reference, and with itself. */
final class Checks {
  static final double TOLERANCE = 1e-10;

  private Checks() {}

  /** Few variables get every unit direction, so that each entry is checked. */
  static Twins twins(Random random, int dimension) {
    double[][] directions = new double[dimension <= 4 ? dimension : 2][];
    for (int d = 0; d < directions.length; d++) {
      directions[d] = dimension <= 4 ? unit(dimension, d) : vector(random, dimension);
    }
    return new Twins(vector(random, dimension), directions);
  }

  static double[] vector(Random random, int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  static double[] unit(int length, int position) {
    double[] unit = new double[length];
    unit[position] = 1;
    return unit;
  }

  static double dot(double[] a, double[] b) {
    return MathArrays.linearCombination(a, b);
  }

  static double[] product(Sweeps sweeps, double[] x, double[] direction) {
    double[] product = new double[x.length];
    sweeps.hessianTimes(x, direction, product);
    return product;
  }

  static double[] gradient(Sweeps sweeps, double[] x) {
    double[] gradient = new double[x.length];
    sweeps.gradient(x, gradient);
    return gradient;
  }

  /** Checks the value, the gradient, products and the assembled Hessian. */
  static void agreesWithReference(Twins twins, Twin root) {
    Program program = Program.compile(twins.graph, root.node());
    Sweeps sweeps = program.newSweeps(1);
    DerivativeStructure expected = root.at(0);
    double[] x = twins.x;
    double[][] directions = twins.directions;

    double[] gradient = new double[x.length];
    close(expected.getValue(), sweeps.value(x), expected.getValue(), "value");
    assertEquals(sweeps.value(x), sweeps.gradient(x, gradient), "the value with the gradient");
    for (int a = 0; a < directions.length; a++) {
      double[] product = product(sweeps, x, directions[a]);
      int[] orders = new int[directions.length];
      orders[a]++;
      close(expected.getPartialDerivative(orders), gradient, directions[a], "gradient");
      for (int b = 0; b < directions.length; b++) {
        orders[b]++;
        close(expected.getPartialDerivative(orders), product, directions[b], "product");
        orders[b]--;
      }
    }
    assemblesItsProducts(program, sweeps, x, directions[0]);
  }

  static void assemblesItsProducts(Program program, Sweeps sweeps, double[] x, double[] v) {
    HessianPattern pattern = program.hessian().orElseThrow();
    double[] entries = new double[pattern.rows().length];
    sweeps.hessianEntries(x, false, entries);
    close(product(sweeps, x, v), times(pattern, entries, v), "assembled product");

    double[] diagonal = new double[x.length];
    sweeps.hessianDiagonal(x, false, diagonal);
    double[] expected = new double[x.length];
    Arrays.setAll(expected, j -> entries[pattern.columnStarts()[j]]);
    close(expected, diagonal, "diagonal");
  }

  static double[] times(HessianPattern pattern, double[] entries, double[] v) {
    int[] starts = pattern.columnStarts();
    int[] rows = pattern.rows();
    double[] product = new double[v.length];
    for (int j = 0; j < v.length; j++) {
      assertEquals(j, rows[starts[j]], "a column begins with its diagonal");
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        product[rows[k]] += entries[k] * v[j];
        product[j] += rows[k] == j ? 0 : entries[k] * v[rows[k]];
      }
    }
    return product;
  }

  static void close(double[] expected, double[] actual, String what) {
    double scale = MathArrays.safeNorm(expected);
    for (int i = 0; i < expected.length; i++) {
      close(expected[i], actual[i], scale, what + "[" + i + "]");
    }
  }

  static void close(double expected, double[] vector, double[] direction, String what) {
    close(expected, dot(vector, direction), MathArrays.safeNorm(vector), what);
  }

  /** Every intermediate is of order 1, so a result far below that is what cancellation left. */
  static void close(double expected, double actual, double scale, String what) {
    assertTrue(Double.isFinite(expected), what + " is finite");
    assertEquals(expected, actual, TOLERANCE * Math.max(Math.abs(scale), 0.1), what);
  }
}
