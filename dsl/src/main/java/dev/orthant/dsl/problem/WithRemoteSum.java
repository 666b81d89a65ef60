package dev.orthant.dsl.problem;

import dev.orthant.solver.Curvature;
import dev.orthant.solver.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A local function plus a multiple of a remote sum, which takes the first of its variables. */
final class WithRemoteSum implements Objective {
  private final Objective local;
  private final RemoteSum remote;
  private double factor;

  WithRemoteSum(Objective local, RemoteSum remote, double factor) {
    this.local = local;
    this.remote = remote;
    this.factor = factor;
  }

  void setFactor(double factor) {
    this.factor = factor;
  }

  private double[] head(double[] vector) {
    return Arrays.copyOf(vector, remote.dimension());
  }

  private void addTo(double[] sum, double[] more) {
    for (int i = 0; i < more.length; i++) {
      sum[i] += factor * more[i];
    }
  }

  @Override
  public int dimension() {
    return local.dimension();
  }

  @Override
  public double value(double[] x) {
    return local.value(x) + (factor == 0 ? 0 : factor * remote.value(head(x)));
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    double value = local.gradient(x, gradient);
    if (factor == 0) {
      return value;
    }
    addTo(gradient, remote.gradient(head(x)));
    return value + factor * remote.value(head(x));
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] product) {
    local.hessianTimes(x, direction, product);
    if (factor != 0) {
      addTo(product, remote.hessianTimes(head(x), head(direction)));
    }
  }

  @Override
  public Optional<Curvature> curvature() {
    return remote.hasHessian()
        ? local.curvature().filter(own -> Double.isFinite(own.entriesCost())).map(Union::new)
        : Optional.empty();
  }

  /** The local entries, and a dense block for the variables that the remote sum takes. */
  private final class Union implements Curvature {
    private final Curvature own;
    private final int[] starts = new int[dimension() + 1];
    private final int[] rows;
    private final double[] ownEntries;

    Union(Curvature own) {
      this.own = own;
      int n = remote.dimension();
      IntStream.Builder all = IntStream.builder();
      for (int j = 0; j < dimension(); j++) {
        IntStream beyond =
            Arrays.stream(own.rows(), own.columnStarts()[j], own.columnStarts()[j + 1])
                .filter(i -> i >= n);
        int[] column = IntStream.concat(IntStream.range(j, n), beyond).toArray();
        Arrays.stream(column).forEach(all);
        starts[j + 1] = starts[j] + column.length;
      }
      rows = all.build().toArray();
      ownEntries = new double[own.rows().length];
    }

    @Override
    public void entries(double[] x, double[] entries) {
      Arrays.fill(entries, 0);
      own.entries(x, ownEntries);
      int[] ownStarts = own.columnStarts();
      for (int j = 0; j < dimension(); j++) {
        for (int k = ownStarts[j]; k < ownStarts[j + 1]; k++) {
          entries[Arrays.binarySearch(rows, starts[j], starts[j + 1], own.rows()[k])] =
              ownEntries[k];
        }
      }
      double[] dense = factor == 0 ? new double[0] : remote.hessian(head(x));
      for (int j = 0, k = 0; k < dense.length; j++) {
        for (int i = j; i < remote.dimension(); i++) {
          entries[starts[j] + i - j] += factor * dense[k++];
        }
      }
    }

    @Override
    public void diagonal(double[] x, double[] diagonal) {
      double[] entries = new double[rows.length];
      entries(x, entries);
      Arrays.setAll(diagonal, j -> entries[starts[j]]);
    }

    /** The entries come with the gradient, in the same pass. */
    @Override
    public double entriesCost() {
      return own.entriesCost();
    }

    /** So large that the solver factors the matrix, which a round trip takes as long as anyway. */
    @Override
    public double productCost() {
      return own.productCost() + Math.pow(remote.dimension(), 3);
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
}
