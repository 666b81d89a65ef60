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
    pullBack(workspace, Space.ADJOINT, Space.VALUE, Space.ADJOINT, side);
  }

  @Override
  public void product(SweepMemory workspace) {
    for (int[] sides : phases) {
      workspace.workers.run(productTask, workspace, sides);
    }
  }

  /** The product rule on the adjoint: one term for a change in c's, one for the other factor. */
  private void product(SweepMemory workspace, int worker, int side) {
    pullBack(workspace, Space.PRODUCT, Space.VALUE, Space.PRODUCT, side);
    if (a.active && b.active) {
      pullBack(workspace, Space.ADJOINT, Space.TANGENT, Space.PRODUCT, side);
    }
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

  /** Adds each number of c, times the row of one factor, to the row of the other. */
  private void pullBack(SweepMemory workspace, Space ofC, Space ofFactor, Space target, int side) {
    Segments own = side == 0 ? a : b;
    Segments other = side == 0 ? b : a;
    if (!own.active) {
      return;
    }
    double[] weights = workspace.array(ofC, c.buffer);
    double[] rows = workspace.array(ofFactor, other.buffer);
    double[] sums = workspace.array(target, own.buffer);
    for (int s = 0; s < c.firsts.length; s++) {
      add(
          weights[c.firsts[s]],
          rows,
          other.firsts[s],
          other.stride,
          sums,
          own.firsts[s],
          own.stride,
          c.depth);
    }
  }

  // The rows are short, so these loops are unrolled by hand: the JIT's own set-up would cost more.

  private static double dot(double[] x, int i, int di, double[] y, int j, int dj, int n) {
    double sum = 0;
    for (; n >= 4; n -= 4, i += 4 * di, j += 4 * dj) {
      sum +=
          (x[i] * y[j] + x[i + di] * y[j + dj])
              + (x[i + 2 * di] * y[j + 2 * dj] + x[i + 3 * di] * y[j + 3 * dj]);
    }
    for (; n > 0; n--, i += di, j += dj) {
      sum += x[i] * y[j];
    }
    return sum;
  }

  private static void add(double w, double[] x, int i, int di, double[] y, int j, int dj, int n) {
    for (; n >= 4; n -= 4, i += 4 * di, j += 4 * dj) {
      y[j] += w * x[i];
      y[j + dj] += w * x[i + di];
      y[j + 2 * dj] += w * x[i + 2 * di];
      y[j + 3 * dj] += w * x[i + 3 * di];
    }
    for (; n > 0; n--, i += di, j += dj) {
      y[j] += w * x[i];
    }
  }
}
