package dev.orthant.solver;

import dev.orthant.solver.problem.Selection;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An objective as a function of its free variables alone. */
final class FreeObjective implements Objective {
  private final Objective whole;
  private final Selection free;
  private final double[] point;
  private final double[] direction;
  private final double[] output;
  private @Nullable FreePattern pattern;

  /** Takes over {@code point}, which holds the values of the fixed variables. */
  FreeObjective(Objective whole, Selection free, double[] point) {
    this.whole = whole;
    this.free = free;
    this.point = point;
    direction = new double[point.length];
    output = new double[point.length];
  }

  @Override
  public int dimension() {
    return free.size();
  }

  @Override
  public double value(double[] x) {
    return whole.value(free.scatter(x, point));
  }

  @Override
  public double gradient(double[] x, double[] gradient) {
    double value = whole.gradient(free.scatter(x, point), output);
    free.gather(output, gradient);
    return value;
  }

  @Override
  public void hessianTimes(double[] x, double[] along, double[] product) {
    whole.hessianTimes(free.scatter(x, point), free.scatter(along, direction), output);
    free.gather(output, product);
  }

  @Override
  public Optional<Curvature> curvature() {
    return whole.curvature().map(FreeCurvature::new);
  }

  @Override
  public Optional<Curvature> gaussNewton() {
    return whole.gaussNewton().map(FreeCurvature::new);
  }

  /** The rows and columns of the free variables, which both kinds of curvature share. */
  private final class FreePattern {
    final int[] starts = new int[free.size() + 1];
    final int[] rows;
    final Selection kept = new Selection();
    final double[] wholeEntries;

    FreePattern(int[] wholeStarts, int[] wholeRows) {
      int[] positions = free.positions();
      int[] renumbered = new int[point.length];
      Arrays.fill(renumbered, -1);
      for (int j = 0; j < positions.length; j++) {
        renumbered[positions[j]] = j;
      }
      wholeEntries = new double[wholeStarts[point.length]];
      int[] freeRows = new int[wholeEntries.length];
      for (int j = 0; j < positions.length; j++) {
        for (int k = wholeStarts[positions[j]]; k < wholeStarts[positions[j] + 1]; k++) {
          if (renumbered[wholeRows[k]] >= 0) {
            freeRows[kept.size()] = renumbered[wholeRows[k]];
            kept.add(k);
          }
        }
        starts[j + 1] = kept.size();
      }
      rows = Arrays.copyOf(freeRows, kept.size());
    }
  }

  private final class FreeCurvature implements Curvature {
    private final Curvature matrix;

    FreeCurvature(Curvature matrix) {
      this.matrix = matrix;
    }

    private FreePattern pattern() {
      if (pattern == null) {
        pattern = new FreePattern(matrix.columnStarts(), matrix.rows());
      }
      return pattern;
    }

    @Override
    public void diagonal(double[] x, double[] diagonal) {
      matrix.diagonal(free.scatter(x, point), output);
      free.gather(output, diagonal);
    }

    @Override
    public double entriesCost() {
      return matrix.entriesCost();
    }

    @Override
    public double roughEntriesCost() {
      return matrix.roughEntriesCost();
    }

    @Override
    public double productCost() {
      return matrix.productCost();
    }

    @Override
    public int[] columnStarts() {
      return pattern().starts;
    }

    @Override
    public int[] rows() {
      return pattern().rows;
    }

    @Override
    public void entries(double[] x, double[] entries) {
      FreePattern part = pattern();
      matrix.entries(free.scatter(x, point), part.wholeEntries);
      part.kept.gather(part.wholeEntries, entries);
    }
  }
}
