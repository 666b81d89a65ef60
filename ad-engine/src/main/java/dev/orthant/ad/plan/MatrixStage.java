package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.loops.Panels;
import dev.orthant.ad.loops.Strides;
import dev.orthant.ad.plan.MatrixShape.Grid;
import dev.orthant.ad.run.Block;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.run.WorkerPool;
import java.util.Arrays;

/**
 * A sum that is a dense product C = N·W of a narrow and a wide matrix, either or both of which hold
 * variables. It works on blocks of columns, with the rows of W and C copied into panels so that the
 * loops vectorise.
 */
final class MatrixStage implements Stage {
  /** A factor of the product. */
  private record Factor(int buffer, boolean active, boolean data) {
    Factor(Segments segments) {
      this(segments.buffer, segments.active, segments.data);
    }
  }

  /** The memo slots that this stage takes, for its three kinds of panel. */
  static final int MEMOS = 3;

  private final MatrixShape shape;
  private final Factor narrow;
  private final Factor wide;
  private final int output;
  private final int memoSlot;
  private final int blocks;
  private final Tile[] tiles;
  private final int[] chunks;

  private final WorkerPool.Task valueTask = new Task(this::value, false);
  private final WorkerPool.Task tangentTask = new Task(this::tangent, false);
  private final WorkerPool.Task adjointTask = new Task(this::adjoint, true);
  private final WorkerPool.Task productTask = new Task(this::product, true);

  MatrixStage(MatrixShape shape, Segments left, Segments right, Segments out, int memoSlot) {
    this.shape = shape;
    this.narrow = new Factor(shape.narrowOperand() == 0 ? left : right);
    this.wide = new Factor(shape.narrowOperand() == 0 ? right : left);
    this.output = out.buffer;
    this.memoSlot = memoSlot;
    blocks = Block.countFor(shape.width());
    tiles = Tile.of(shape, wide.active);
    chunks = new int[tiles.length];
    Arrays.setAll(chunks, chunk -> chunk);
  }

  @Override
  public void value(SweepMemory workspace) {
    if (!wide.data || !workspace.hasMemo(memoSlot)) {
      pack(workspace, Space.VALUE, wideValues(workspace));
    }
    run(valueTask, workspace);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    if (narrow.active || wide.active) {
      run(adjointTask, workspace);
      addWindows(workspace, Space.ADJOINT);
    }
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    if (narrow.active || wide.active) {
      if (wide.active) {
        pack(workspace, Space.TANGENT, wideTangents(workspace));
      }
      run(tangentTask, workspace);
    }
  }

  @Override
  public void product(SweepMemory workspace) {
    if (narrow.active || wide.active) {
      run(productTask, workspace);
      addWindows(workspace, Space.PRODUCT);
    }
  }

  @Override
  public double productCost() {
    double terms = (double) shape.rows() * shape.width() * shape.depth();
    return terms * (narrow.active && wide.active ? 6 : 2);
  }

  private void run(WorkerPool.Task task, SweepMemory workspace) {
    outputPanels(workspace); // Made here on first use, before the workers share them.
    workspace.workers.run(task, workspace, chunks);
  }

  /** The work on one block of a tile. */
  private interface BlockWork {
    void run(SweepMemory workspace, Tile tile, int block, double[] row, double[] window);
  }

  private final class Task implements WorkerPool.Task {
    private final BlockWork work;
    private final boolean backwards;

    Task(BlockWork work, boolean backwards) {
      this.work = work;
      this.backwards = backwards;
    }

    @Override
    public void run(SweepMemory workspace, int worker, int chunk) {
      Tile tile = tiles[chunk];
      int length = backwards ? wideSums(tile, sharesWide() ? shape.depth() : 0) : 0;
      double[] window = workspace.window(chunk, length);
      Strides.zero(window, 0, length);
      double[] row = workspace.block(worker).reserve(1)[0];
      for (int block = tile.firstBlock(); block < tile.endBlock(); block++) {
        work.run(workspace, tile, block, row, window);
      }
    }
  }

  /** Whether several tiles have sums for the same elements of W. */
  private boolean sharesWide() {
    return wide.active && tiles.length > 1;
  }

  /** A tile's window holds its sums for each of its rows of N, and then those for W's row k. */
  private int wideSums(Tile tile, int k) {
    return (narrow.active ? tile.rows() * shape.depth() : 0) + k * shape.width();
  }

  /** C = N·W. */
  private void value(SweepMemory workspace, Tile tile, int block, double[] row, double[] unused) {
    for (int r = tile.firstRow(); r < tile.endRow(); r++) {
      Strides.zero(row, 0, width(block));
      addRowOfProduct(workspace, Space.VALUE, r, wideValues(workspace), block, row);
      addToOutput(workspace, Space.VALUE, r, block, row);
    }
  }

  /** Ċ = Ṅ·W + N·Ẇ. */
  private void tangent(SweepMemory workspace, Tile tile, int block, double[] row, double[] unused) {
    for (int r = tile.firstRow(); r < tile.endRow(); r++) {
      Strides.zero(row, 0, width(block));
      if (narrow.active) {
        addRowOfProduct(workspace, Space.TANGENT, r, wideValues(workspace), block, row);
      }
      if (wide.active) {
        addRowOfProduct(workspace, Space.VALUE, r, wideTangents(workspace), block, row);
      }
      addToOutput(workspace, Space.TANGENT, r, block, row);
    }
  }

  private void adjoint(SweepMemory workspace, Tile tile, int block, double[] row, double[] window) {
    pullBack(workspace, Space.ADJOINT, Space.VALUE, Space.ADJOINT, tile, block, row, window);
  }

  /** The product rule on {@link #adjoint}: one term for a change in C̄, one for the factors. */
  private void product(SweepMemory workspace, Tile tile, int block, double[] row, double[] window) {
    pullBack(workspace, Space.PRODUCT, Space.VALUE, Space.PRODUCT, tile, block, row, window);
    if (narrow.active && wide.active) {
      pullBack(workspace, Space.ADJOINT, Space.TANGENT, Space.PRODUCT, tile, block, row, window);
    }
  }

  /** Adds C·W′ to the sums for N and N′·C to those for W, each in the space given for it. */
  private void pullBack(
      SweepMemory workspace,
      Space ofOutput,
      Space ofFactors,
      Space target,
      Tile tile,
      int block,
      double[] row,
      double[] window) {
    int depth = shape.depth();
    int n = width(block);
    int from = block * Block.LONGEST;
    int firstPanel = block * shape.rows() + tile.firstRow();
    double[][] c = outputPanels(workspace);
    double[][] w = ofFactors == Space.VALUE ? wideValues(workspace) : wideTangents(workspace);
    double[] source = workspace.array(ofOutput, output);
    for (int r = 0; r < tile.rows(); r++) {
      int first = shape.out().at(tile.firstRow() + r, from);
      Strides.gather(source, first, shape.out().inner(), c[firstPanel + r], 0, n);
      if (narrow.active) {
        Panels.project(c[firstPanel + r], w, block * depth, depth, window, r * depth, n);
      }
    }
    for (int k = 0; wide.active && k < depth; k++) {
      Grid grid = shape.narrow();
      double[] weights = workspace.array(ofFactors, narrow.buffer);
      Strides.zero(row, 0, n);
      Panels.combine(
          weights, grid.at(tile.firstRow(), k), grid.outer(), c, firstPanel, tile.rows(), row, n);
      if (sharesWide()) {
        Strides.scatter(1, row, 0, n, window, wideSums(tile, k) + from, 1);
      } else {
        double[] sums = workspace.array(target, wide.buffer);
        Strides.scatter(1, row, 0, n, sums, shape.wide().at(from, k), shape.wide().outer());
      }
    }
  }

  private void addWindows(SweepMemory workspace, Space space) {
    int depth = shape.depth();
    for (int chunk = 0; chunk < tiles.length; chunk++) {
      Tile tile = tiles[chunk];
      double[] window = workspace.window(chunk, 0);
      for (int r = 0; narrow.active && r < tile.rows(); r++) {
        double[] sums = workspace.array(space, narrow.buffer);
        int first = shape.narrow().at(tile.firstRow() + r, 0);
        Strides.scatter(1, window, r * depth, depth, sums, first, shape.narrow().inner());
      }
      for (int k = 0; sharesWide() && k < depth; k++) {
        double[] sums = workspace.array(space, wide.buffer);
        Grid grid = shape.wide();
        Strides.scatter(
            1, window, wideSums(tile, k), shape.width(), sums, grid.at(0, k), grid.outer());
      }
    }
  }

  private void addRowOfProduct(
      SweepMemory workspace, Space ofNarrow, int r, double[][] panels, int block, double[] row) {
    Grid grid = shape.narrow();
    double[] weights = workspace.array(ofNarrow, narrow.buffer);
    int depth = shape.depth();
    Panels.combine(
        weights, grid.at(r, 0), grid.inner(), panels, block * depth, depth, row, width(block));
  }

  private void addToOutput(SweepMemory workspace, Space space, int r, int block, double[] row) {
    int first = shape.out().at(r, block * Block.LONGEST);
    double[] target = workspace.array(space, output);
    double[] spare = outputPanels(workspace)[block * shape.rows() + r];
    Strides.scatter(1, row, 0, width(block), target, first, shape.out().inner(), spare);
  }

  private void pack(SweepMemory workspace, Space space, double[][] panels) {
    double[] source = workspace.array(space, wide.buffer);
    Grid grid = shape.wide();
    for (int row = 0; row < panels.length; row++) {
      int block = row / shape.depth();
      int first = grid.at(block * Block.LONGEST, row % shape.depth());
      Strides.gather(source, first, grid.outer(), panels[row], 0, width(block));
    }
  }

  private int width(int block) {
    return Math.min(Block.LONGEST, shape.width() - block * Block.LONGEST);
  }

  private double[][] wideValues(SweepMemory workspace) {
    return workspace.memo(memoSlot, blocks * shape.depth(), width(0));
  }

  private double[][] wideTangents(SweepMemory workspace) {
    return workspace.memo(memoSlot + 1, blocks * shape.depth(), width(0));
  }

  private double[][] outputPanels(SweepMemory workspace) {
    return workspace.memo(memoSlot + 2, blocks * shape.rows(), width(0));
  }
}
