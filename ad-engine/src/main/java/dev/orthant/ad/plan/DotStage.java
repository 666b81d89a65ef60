package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.run.Schedule;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.run.WorkerPool;
import java.util.Arrays;

/**
 * Dot products cₛ = aₛ′bₛ of scattered rows of two arrays, as in matrix completion. The rows are
 * read where they lie, so nothing is gathered or kept for each term.
 */
final class DotStage implements Stage {
  /** The rough time for one term, in tenths of a nanosecond. */
  private static final long TERM_COST = 5;

  private final Segments a;
  private final Segments b;
  private final Segments c;
  private final int[] chunks;

  /** Backwards, a and b are one chunk each, and may run at once if they do not meet. */
  private final int[][] phases;

  private final WorkerPool.Task valueTask = this::value;
  private final WorkerPool.Task tangentTask = this::tangent;
  private final WorkerPool.Task adjointTask = this::adjoint;
  private final WorkerPool.Task productTask = this::product;

  DotStage(Segments a, Segments b, Segments c) {
    this.a = a;
    this.b = b;
    this.c = c;
    chunks = new int[Schedule.chunksOf(c.firsts.length, TERM_COST * c.firsts.length * c.depth)];
    Arrays.setAll(chunks, chunk -> chunk);
    phases = chunks.length > 1 && a.areApartFrom(b) ? new int[][] {{0, 1}} : new int[][] {{0}, {1}};
  }

  @Override
  public void value(SweepMemory workspace) {
    workspace.workers.run(valueTask, workspace, chunks);
  }

  private void value(SweepMemory workspace, int worker, int chunk) {
    addDots(workspace, Space.VALUE, Space.VALUE, Space.VALUE, chunk);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    workspace.workers.run(tangentTask, workspace, chunks);
  }

  /** ċ = ȧ′b + a′ḃ. */
  private void tangent(SweepMemory workspace, int worker, int chunk) {
    if (a.active) {
      addDots(workspace, Space.TANGENT, Space.VALUE, Space.TANGENT, chunk);
    }
    if (b.active) {
      addDots(workspace, Space.VALUE, Space.TANGENT, Space.TANGENT, chunk);
    }
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    for (int[] sides : phases) {
      workspace.workers.run(adjointTask, workspace, sides);
    }
  }

  private void adjoint(SweepMemory workspace, int worker, int side) {
    pullBack(workspace, Space.ADJOINT, side);
  }

  @Override
  public void product(SweepMemory workspace) {
    for (int[] sides : phases) {
      workspace.workers.run(productTask, workspace, sides);
    }
  }

  private void product(SweepMemory workspace, int worker, int side) {
    pullBack(workspace, Space.PRODUCT, side);
  }

  @Override
  public double productCost() {
    return (double) c.firsts.length * c.depth * 6;
  }

  private void addDots(SweepMemory workspace, Space ofA, Space ofB, Space ofC, int chunk) {
    double[] left = workspace.array(ofA, a.buffer);
    double[] right = workspace.array(ofB, b.buffer);
    double[] out = workspace.array(ofC, c.buffer);
    int from = (int) ((long) c.firsts.length * chunk / chunks.length);
    int to = (int) ((long) c.firsts.length * (chunk + 1) / chunks.length);
    for (int s = from; s < to; s++) {
      out[c.firsts[s]] += dot(left, a.firsts[s], a.stride, right, b.firsts[s], b.stride, c.depth);
    }
  }

  /**
   * Adds each number of c, times the row of the other factor, to the row of one side. A product has
   * a second term by the product rule: the adjoint of c times the other factor's tangent.
   */
  private void pullBack(SweepMemory workspace, Space space, int side) {
    Segments own = side == 0 ? a : b;
    Segments other = side == 0 ? b : a;
    if (!own.active) {
      return;
    }
    boolean curved = space == Space.PRODUCT && other.active;
    double[] weights = workspace.array(space, c.buffer);
    double[] adjoints = workspace.array(Space.ADJOINT, c.buffer);
    double[] rows = workspace.array(Space.VALUE, other.buffer);
    double[] tangents = curved ? workspace.array(Space.TANGENT, other.buffer) : rows;
    double[] sums = workspace.array(space, own.buffer);
    for (int s = 0; s < c.firsts.length; s++) {
      int at = c.firsts[s];
      int i = other.firsts[s];
      int j = own.firsts[s];
      if (curved) {
        addTwo(
            weights[at],
            rows,
            adjoints[at],
            tangents,
            i,
            other.stride,
            sums,
            j,
            own.stride,
            c.depth);
      } else {
        add(weights[at], rows, i, other.stride, sums, j, own.stride, c.depth);
      }
    }
  }

  // The rows are short, so these loops are unrolled by hand: the JIT's own set-up would cost more.

  private static double dot(double[] x, int i, int di, double[] y, int j, int dj, int n) {
    double sum = 0;
    for (; n >= 4 && di == 1 && dj == 1; n -= 4, i += 4, j += 4) {
      sum += (x[i] * y[j] + x[i + 1] * y[j + 1]) + (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]);
    }
    for (; n > 0; n--, i += di, j += dj) {
      sum += x[i] * y[j];
    }
    return sum;
  }

  private static void add(
      double v, double[] x, int i, int di, double[] sums, int j, int dj, int n) {
    for (; n >= 4 && di == 1 && dj == 1; n -= 4, i += 4, j += 4) {
      sums[j] += v * x[i];
      sums[j + 1] += v * x[i + 1];
      sums[j + 2] += v * x[i + 2];
      sums[j + 3] += v * x[i + 3];
    }
    for (; n > 0; n--, i += di, j += dj) {
      sums[j] += v * x[i];
    }
  }

  /** Adds v·x + w·y to the sums. */
  private static void addTwo(
      double v,
      double[] x,
      double w,
      double[] y,
      int i,
      int di,
      double[] sums,
      int j,
      int dj,
      int n) {
    for (; n >= 4 && di == 1 && dj == 1; n -= 4, i += 4, j += 4) {
      double s0 = sums[j] + (v * x[i] + w * y[i]);
      double s1 = sums[j + 1] + (v * x[i + 1] + w * y[i + 1]);
      double s2 = sums[j + 2] + (v * x[i + 2] + w * y[i + 2]);
      double s3 = sums[j + 3] + (v * x[i + 3] + w * y[i + 3]);
      sums[j] = s0;
      sums[j + 1] = s1;
      sums[j + 2] = s2;
      sums[j + 3] = s3;
    }
    for (; n > 0; n--, i += di, j += dj) {
      sums[j] += v * x[i] + w * y[i];
    }
  }
}
