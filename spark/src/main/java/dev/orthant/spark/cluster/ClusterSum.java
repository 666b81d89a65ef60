package dev.orthant.spark.cluster;

import dev.orthant.ad.Program;
import dev.orthant.ad.Sweeps;
import dev.orthant.ad.sparse.HessianPattern;
import dev.orthant.dsl.problem.RemoteSum;
import dev.orthant.spark.split.SplitModel;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The objective's sums over the rows. A pass costs tens of milliseconds before any work is done, so
 * with few enough variables one pass brings the value, the gradient and the whole Hessian.
 */
final class ClusterSum implements RemoteSum {
  /** Each partition's Hessian is then at most a megabyte. */
  private static final int MOST_FOR_HESSIAN = 500;

  /** Enough that the solver finds its best point here when it stops early. */
  private static final int MOST_REMEMBERED = 8;

  private enum Order {
    VALUE,
    GRADIENT,
    HESSIAN,
    PRODUCT
  }

  /** The sums at a point. What was not asked for is empty; a product is in place of the Hessian. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1;
    double value;
    double[] gradient = {};
    double[] second = {};
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Known(double[] x, Order order, Sums sums) {}

  private final DistributedTable table;
  private final SplitModel.Totals totals;
  private final int dimension;
  private final Deque<Known> recent = new ArrayDeque<>();

  ClusterSum(DistributedTable table, SplitModel.Totals totals, int dimension) {
    this.table = table;
    this.totals = totals;
    this.dimension = dimension;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean hasHessian() {
    return dimension <= MOST_FOR_HESSIAN;
  }

  @Override
  public double value(double[] x) {
    return at(x, Order.VALUE).value;
  }

  @Override
  public double[] gradient(double[] x) {
    return at(x, hasHessian() ? Order.HESSIAN : Order.GRADIENT).gradient;
  }

  @Override
  public double[] hessian(double[] x) {
    return at(x, Order.HESSIAN).second;
  }

  @Override
  public double[] hessianTimes(double[] x, double[] direction) {
    if (!hasHessian()) {
      return table.run(new Evaluation(totals, Order.PRODUCT, x, direction)).orElseThrow().second;
    }
    double[] lower = hessian(x);
    double[] product = new double[dimension];
    for (int j = 0, k = 0; j < dimension; j++) {
      for (int i = j; i < dimension; i++, k++) {
        product[i] += direction[j] == 0 ? 0 : lower[k] * direction[j];
        product[j] += i == j || direction[i] == 0 ? 0 : lower[k] * direction[i];
      }
    }
    return product;
  }

  private synchronized Sums at(double[] x, Order order) {
    for (Known known : recent) {
      if (known.order.compareTo(order) >= 0 && Arrays.equals(known.x, x)) {
        return known.sums;
      }
    }
    Sums sums = table.run(new Evaluation(totals, order, x, x)).orElseThrow();
    recent.addFirst(new Known(x.clone(), order, sums));
    if (recent.size() > MOST_REMEMBERED) {
      recent.removeLast();
    }
    return sums;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Evaluation(SplitModel.Totals totals, Order order, double[] x, double[] direction)
      implements Pass<Sums> {
    @Override
    public Sums over(RowBatch batch, Worker worker) {
      Program program = worker.plan(batch, totals).formulation().objective();
      Sweeps sweeps = program.newSweeps(1);
      Sums sums = new Sums();
      if (order == Order.VALUE) {
        sums.value = sweeps.value(x);
      } else if (order == Order.PRODUCT) {
        sums.second = new double[x.length];
        sweeps.hessianTimes(x, direction, sums.second);
      } else {
        sums.gradient = new double[x.length];
        sums.value = sweeps.gradient(x, sums.gradient);
        sums.second = order == Order.HESSIAN ? lowerTriangle(program, sweeps) : sums.second;
      }
      return sums;
    }

    private double[] lowerTriangle(Program program, Sweeps sweeps) {
      int n = x.length;
      double[] lower = new double[n * (n + 1) / 2];
      HessianPattern pattern =
          program.hessian().filter(found -> Double.isFinite(found.entriesCost())).orElse(null);
      double[] entries = new double[pattern == null ? n : pattern.rows().length];
      if (pattern != null) {
        sweeps.hessianEntries(x, false, entries);
      }
      for (int j = 0, column = 0; j < n; column += n - j, j++) {
        if (pattern == null) {
          double[] axis = new double[n];
          axis[j] = 1;
          sweeps.hessianTimes(x, axis, entries);
          System.arraycopy(entries, j, lower, column, n - j);
          continue;
        }
        for (int k = pattern.columnStarts()[j]; k < pattern.columnStarts()[j + 1]; k++) {
          lower[column + pattern.rows()[k] - j] = entries[k];
        }
      }
      return lower;
    }

    @Override
    public Sums merge(Sums earlier, Sums later, SplitModel model) {
      earlier.value += later.value;
      Arrays.setAll(earlier.gradient, i -> earlier.gradient[i] + later.gradient[i]);
      Arrays.setAll(earlier.second, i -> earlier.second[i] + later.second[i]);
      return earlier;
    }
  }
}
