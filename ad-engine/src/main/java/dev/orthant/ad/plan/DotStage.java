package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.loops.ScatteredRows;
import dev.orthant.ad.loops.Strides;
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

  /** The sums whose rows stay in the first-level cache from one pass over them to the next. */
  private static final int BATCH = 128;

  private final Segments a;
  private final Segments b;
  private final Segments c;
  private final Index outputs;

  /** The places of a row that are taken four at a time. */
  private final int inFours;

  private final int[] chunks;

  /** Backwards, a and b are one chunk each, and may run at once if they do not meet. */
  private final int[][] phases;

  private final WorkerPool.Task valueTask = this::value;
  private final WorkerPool.Task tangentTask = this::tangent;
  private final WorkerPool.Task adjointTask = this::adjoint;
  private final WorkerPool.Task productTask = this::product;
  private final WorkerPool.Task diagonalTask = this::diagonal;

  DotStage(Segments a, Segments b, Segments c) {
    this.a = a;
    this.b = b;
    this.c = c;
    outputs = Index.of(c.firsts);
    inFours = a.stride == 1 && b.stride == 1 ? c.depth / 4 * 4 : 0;
    chunks = new int[Schedule.chunksOf(c.firsts.length, TERM_COST * c.firsts.length * c.depth)];
    Arrays.setAll(chunks, chunk -> chunk);
    phases = chunks.length > 1 && a.areApartFrom(b) ? new int[][] {{0, 1}} : new int[][] {{0}, {1}};
  }

  @Override
  public void value(SweepMemory workspace) {
    workspace.workers.run(valueTask, workspace, chunks);
  }

  private void value(SweepMemory workspace, int worker, int chunk) {
    pushForward(workspace, Space.VALUE, worker, chunk);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    if (c.active) {
      workspace.workers.run(tangentTask, workspace, chunks);
    }
  }

  private void tangent(SweepMemory workspace, int worker, int chunk) {
    pushForward(workspace, Space.TANGENT, worker, chunk);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    runOnSides(adjointTask, workspace);
  }

  private void adjoint(SweepMemory workspace, int worker, int side) {
    pullBack(workspace, Space.ADJOINT, /* squares= */ false, worker, side);
  }

  @Override
  public void product(SweepMemory workspace) {
    runOnSides(productTask, workspace);
  }

  private void product(SweepMemory workspace, int worker, int side) {
    if (a.active && b.active) {
      pullBackWithTangents(workspace, worker, side);
    } else {
      pullBack(workspace, Space.PRODUCT, /* squares= */ false, worker, side);
    }
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    runOnSides(diagonalTask, workspace);
  }

  private void diagonal(SweepMemory workspace, int worker, int side) {
    pullBack(workspace, Space.PRODUCT, /* squares= */ true, worker, side);
  }

  @Override
  public boolean trace(Supports supports) {
    return c.trace(a, b, supports);
  }

  @Override
  public double productCost() {
    return (double) c.firsts.length * c.depth * 6;
  }

  private void runOnSides(WorkerPool.Task task, SweepMemory workspace) {
    for (int[] sides : phases) {
      workspace.workers.run(task, workspace, sides);
    }
  }

  /** c = a′b, or ċ = ȧ′b + a′ḃ. */
  private void pushForward(SweepMemory workspace, Space space, int worker, int chunk) {
    double[][] scratch = workspace.block(worker).reserve(2);
    double[] sums = scratch[0];
    int end = firstOf(chunk + 1);
    for (int from = firstOf(chunk); from < end; from += BATCH) {
      int to = Math.min(end, from + BATCH);
      Strides.zero(sums, 0, to - from);
      if (space == Space.VALUE || a.active) {
        addDots(array(workspace, space, a), array(workspace, Space.VALUE, b), from, to, sums);
      }
      if (space == Space.TANGENT && b.active) {
        addDots(array(workspace, Space.VALUE, a), array(workspace, space, b), from, to, sums);
      }
      outputs.scatter(1, sums, from, to - from, array(workspace, space, c), 0, scratch[1]);
    }
  }

  private int firstOf(int chunk) {
    return (int) ((long) c.firsts.length * chunk / chunks.length);
  }

  private void addDots(double[] x, double[] y, int from, int to, double[] sums) {
    int k = 0;
    for (; k < inFours; k += 4) {
      ScatteredRows.dotFour(x, a.firsts, y, b.firsts, k, from, to, sums);
    }
    for (; k < c.depth; k++) {
      ScatteredRows.dotOne(x, a.firsts, k * a.stride, y, b.firsts, k * b.stride, from, to, sums);
    }
  }

  /** Adds each number of c, times the other factor's row or its squares, to one side's row. */
  private void pullBack(SweepMemory workspace, Space space, boolean squares, int worker, int side) {
    Segments own = side == 0 ? a : b;
    Segments other = side == 0 ? b : a;
    double[] weights = workspace.block(worker).reserve(1)[0];
    double[] x = array(workspace, Space.VALUE, other);
    for (int from = 0; own.active && from < c.firsts.length; from += BATCH) {
      int to = Math.min(c.firsts.length, from + BATCH);
      double[] sums = array(workspace, space, own);
      outputs.gather(array(workspace, space, c), from, to - from, weights);
      if (squares) {
        addSquares(weights, x, other, sums, own, from, to);
      } else {
        addRows(weights, x, other, sums, own, from, to);
      }
    }
  }

  private void addRows(
      double[] weights, double[] x, Segments ofX, double[] y, Segments ofY, int from, int to) {
    for (int k = 0; k < inFours; k += 4) {
      ScatteredRows.addFour(weights, x, ofX.firsts, y, ofY.firsts, k, from, to);
    }
    addLastPlaces(weights, x, ofX, y, ofY, from, to);
  }

  private void addSquares(
      double[] weights, double[] x, Segments ofX, double[] y, Segments ofY, int from, int to) {
    for (int k = 0; k < c.depth; k++) {
      ScatteredRows.addSquare(
          weights, x, ofX.firsts, k * ofX.stride, y, ofY.firsts, k * ofY.stride, from, to);
    }
  }

  /** The product rule on {@link #pullBack} also has c's adjoint times the other side's tangent. */
  private void pullBackWithTangents(SweepMemory workspace, int worker, int side) {
    Segments own = side == 0 ? a : b;
    Segments other = side == 0 ? b : a;
    double[][] scratch = workspace.block(worker).reserve(2);
    double[] products = scratch[0];
    double[] adjoints = scratch[1];
    double[] x = array(workspace, Space.VALUE, other);
    double[] tangents = array(workspace, Space.TANGENT, other);
    double[] sums = array(workspace, Space.PRODUCT, own);
    for (int from = 0; from < c.firsts.length; from += BATCH) {
      int to = Math.min(c.firsts.length, from + BATCH);
      outputs.gather(array(workspace, Space.PRODUCT, c), from, to - from, products);
      outputs.gather(array(workspace, Space.ADJOINT, c), from, to - from, adjoints);
      for (int k = 0; k < inFours; k += 4) {
        ScatteredRows.addFourTwice(
            products, x, adjoints, tangents, other.firsts, sums, own.firsts, k, from, to);
      }
      addLastPlaces(products, x, other, sums, own, from, to);
      addLastPlaces(adjoints, tangents, other, sums, own, from, to);
    }
  }

  private void addLastPlaces(
      double[] weights, double[] x, Segments ofX, double[] y, Segments ofY, int from, int to) {
    for (int k = inFours; k < c.depth; k++) {
      ScatteredRows.addOne(
          weights, x, ofX.firsts, k * ofX.stride, y, ofY.firsts, k * ofY.stride, from, to);
    }
  }

  private static double[] array(SweepMemory workspace, Space space, Segments segments) {
    return workspace.array(space, segments.buffer);
  }
}
