package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.loops.Loops;
import dev.orthant.ad.loops.Panels;
import dev.orthant.ad.loops.Strides;
import dev.orthant.ad.plan.MatrixShape.Grid;
import dev.orthant.ad.run.Block;
import dev.orthant.ad.run.SharedMemo;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.run.WorkerPool;
import java.util.Arrays;

/**
 * A sum that is a dense product C = N·W of a narrow and a wide matrix, either or both of which hold
 * variables. It works on blocks of columns, with the rows of W and C copied into panels so that the
 * loops vectorise.
 */
final class MatrixStage implements Stage {
  /** The memo slots that this stage takes: its three kinds of panel, and the squares of N. */
  static final int MEMOS = 4;

  private final MatrixShape shape;
  private final Segments narrow;
  private final Segments wide;
  private final Segments output;
  private final Grid packedNarrow;
  private final int memoSlot;
  private final SharedMemo dataValues;
  private final SharedMemo dataSquares;
  private final int blocks;
  private final Tile[] tiles;
  private final int[] chunks;
  private final WorkerPool.Task valueTask = this::value;
  private final WorkerPool.Task tangentTask = this::tangent;
  private final WorkerPool.Task adjointTask = this::adjoint;
  private final WorkerPool.Task productTask = this::product;
  private final WorkerPool.Task diagonalTask = this::diagonal;

  MatrixStage(MatrixShape shape, Segments left, Segments right, Segments out, int memoSlot) {
    this.shape = shape;
    this.narrow = shape.narrowOperand() == 0 ? left : right;
    this.wide = shape.narrowOperand() == 0 ? right : left;
    this.output = out;
    packedNarrow = new Grid(0, shape.depth(), 1);
    this.memoSlot = memoSlot;
    dataValues = new SharedMemo(memoSlot, wide.buffer);
    dataSquares = new SharedMemo(memoSlot + 1, wide.buffer);
    blocks = Block.countFor(shape.width());
    tiles = Tile.of(shape, wide.active);
    chunks = new int[tiles.length];
    Arrays.setAll(chunks, chunk -> chunk);
  }

  @Override
  public void value(SweepMemory workspace) {
    if (!wide.data) {
      pack(workspace, Space.VALUE, wideValues(workspace));
    } else if (!dataValues.lendTo(workspace)) {
      pack(workspace, Space.VALUE, wideValues(workspace));
      dataValues.takeFrom(workspace);
    }
    run(valueTask, workspace);
  }

  /** C = N·W. */
  private void value(SweepMemory workspace, int worker, int chunk) {
    pushForward(workspace, Space.VALUE, worker, tiles[chunk]);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    if (wide.active) {
      pack(workspace, Space.TANGENT, wideChanges(workspace));
    }
    if (narrow.active || wide.active) {
      run(tangentTask, workspace);
    }
  }

  /** Ċ = Ṅ·W + N·Ẇ. */
  private void tangent(SweepMemory workspace, int worker, int chunk) {
    pushForward(workspace, Space.TANGENT, worker, tiles[chunk]);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    runBackwards(adjointTask, workspace, Space.ADJOINT);
  }

  private void adjoint(SweepMemory workspace, int worker, int chunk) {
    openWindow(workspace, chunk);
    pullBack(workspace, Space.ADJOINT, Space.VALUE, Space.ADJOINT, worker, chunk);
  }

  @Override
  public void product(SweepMemory workspace) {
    runBackwards(productTask, workspace, Space.PRODUCT);
  }

  /** The product rule on {@link #adjoint}: one term for a change in C̄, one for the factors. */
  private void product(SweepMemory workspace, int worker, int chunk) {
    openWindow(workspace, chunk);
    pullBack(workspace, Space.PRODUCT, Space.VALUE, Space.PRODUCT, worker, chunk);
    if (narrow.active && wide.active) {
      pullBack(workspace, Space.ADJOINT, Space.TANGENT, Space.PRODUCT, worker, chunk);
    }
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    if (narrow.active && !wide.data) {
      squareWide(workspace);
    } else if (narrow.active && !dataSquares.lendTo(workspace)) {
      squareWide(workspace);
      dataSquares.takeFrom(workspace);
    }
    if (wide.active) {
      double[] squares = narrowSquares(workspace);
      Grid grid = shape.narrow();
      for (int r = 0; r < shape.rows(); r++) {
        double[] values = workspace.array(Space.VALUE, narrow.buffer);
        Strides.gather(
            values, grid.at(r, 0), grid.inner(), squares, r * shape.depth(), shape.depth());
      }
      Loops.product(1, squares, squares, squares, squares.length);
    }
    runBackwards(diagonalTask, workspace, Space.PRODUCT);
  }

  private void diagonal(SweepMemory workspace, int worker, int chunk) {
    openWindow(workspace, chunk);
    gatherOutput(workspace, Space.PRODUCT, tiles[chunk]);
    if (narrow.active) {
      addToNarrow(workspace, wideChanges(workspace), worker, chunk);
    }
    if (wide.active) {
      addToWide(workspace, narrowSquares(workspace), packedNarrow, Space.PRODUCT, worker, chunk);
    }
  }

  @Override
  public boolean trace(Supports supports) {
    return output.trace(narrow, wide, supports);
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

  private void runBackwards(WorkerPool.Task task, SweepMemory workspace, Space space) {
    if (narrow.active || wide.active) {
      run(task, workspace);
      addWindows(workspace, space);
    }
  }

  private void pushForward(SweepMemory workspace, Space space, int worker, Tile tile) {
    double[][] scratch = workspace.block(worker).reserve(2);
    double[] row = scratch[0];
    double[] target = workspace.array(space, output.buffer);
    for (int block = tile.firstBlock(); block < tile.endBlock(); block++) {
      for (int r = tile.firstRow(); r < tile.endRow(); r++) {
        Strides.zero(row, 0, width(block));
        if (space == Space.VALUE || narrow.active) {
          addRowOfProduct(workspace, space, r, wideValues(workspace), block, row);
        }
        if (space == Space.TANGENT && wide.active) {
          addRowOfProduct(workspace, Space.VALUE, r, wideChanges(workspace), block, row);
        }
        int first = shape.out().at(r, block * Block.LONGEST);
        Strides.scatter(1, row, 0, width(block), target, first, shape.out().inner(), scratch[1]);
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

  /** Adds C·W′ to the sums for N and N′·C to those for W, each in the space given for it. */
  private void pullBack(
      SweepMemory workspace, Space ofOutput, Space ofFactors, Space target, int worker, int chunk) {
    gatherOutput(workspace, ofOutput, tiles[chunk]);
    if (narrow.active) {
      double[][] w = ofFactors == Space.VALUE ? wideValues(workspace) : wideChanges(workspace);
      addToNarrow(workspace, w, worker, chunk);
    }
    if (wide.active) {
      double[] n = workspace.array(ofFactors, narrow.buffer);
      addToWide(workspace, n, shape.narrow(), target, worker, chunk);
    }
  }

  private void gatherOutput(SweepMemory workspace, Space space, Tile tile) {
    double[] source = workspace.array(space, output.buffer);
    double[][] c = outputPanels(workspace);
    Grid grid = shape.out();
    for (int block = tile.firstBlock(); block < tile.endBlock(); block++) {
      for (int r = tile.firstRow(); r < tile.endRow(); r++) {
        int first = grid.at(r, block * Block.LONGEST);
        Strides.gather(source, first, grid.inner(), c[block * shape.rows() + r], 0, width(block));
      }
    }
  }

  /** The panels of the last block end in zeros, so a group of blocks has one length. */
  private void addToNarrow(SweepMemory workspace, double[][] w, int worker, int chunk) {
    Tile tile = tiles[chunk];
    double[] window = workspace.window(chunk, 0);
    double[] spare = workspace.block(worker).reserve(1)[0];
    double[][] c = outputPanels(workspace);
    int rows = shape.rows();
    int depth = shape.depth();
    for (int block = tile.firstBlock(), count; block < tile.endBlock(); block += count) {
      count = tile.groupFrom(block);
      for (int r = 0; r < tile.rows(); r++) {
        int row = block * rows + tile.firstRow() + r;
        if (count == 1) {
          Panels.project(c[row], w, block * depth, depth, window, r * depth, width(block));
        }
        for (int k = 0; count > 1 && k < depth; k++) {
          window[r * depth + k] +=
              Panels.dot(c, row, rows, w, block * depth + k, depth, count, spare, Block.LONGEST);
        }
      }
    }
  }

  private void addToWide(
      SweepMemory workspace, double[] n, Grid grid, Space target, int worker, int chunk) {
    Tile tile = tiles[chunk];
    double[] row = workspace.block(worker).reserve(1)[0];
    double[][] c = outputPanels(workspace);
    for (int block = tile.firstBlock(); block < tile.endBlock(); block++) {
      int width = width(block);
      int from = block * Block.LONGEST;
      int firstPanel = block * shape.rows() + tile.firstRow();
      for (int k = 0; k < shape.depth(); k++) {
        Strides.zero(row, 0, width);
        Panels.combine(
            n, grid.at(tile.firstRow(), k), grid.outer(), c, firstPanel, tile.rows(), row, width);
        if (sharesWide()) {
          Strides.scatter(
              1, row, 0, width, workspace.window(chunk, 0), wideSums(tile, k) + from, 1);
        } else {
          double[] sums = workspace.array(target, wide.buffer);
          Strides.scatter(1, row, 0, width, sums, shape.wide().at(from, k), shape.wide().outer());
        }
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

  private void openWindow(SweepMemory workspace, int chunk) {
    int length = wideSums(tiles[chunk], sharesWide() ? shape.depth() : 0);
    Strides.zero(workspace.window(chunk, length), 0, length);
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

  private void pack(SweepMemory workspace, Space space, double[][] panels) {
    double[] source = workspace.array(space, wide.buffer);
    Grid grid = shape.wide();
    for (int row = 0; row < panels.length; row++) {
      int block = row / shape.depth();
      int first = grid.at(block * Block.LONGEST, row % shape.depth());
      Strides.gather(source, first, grid.outer(), panels[row], 0, width(block));
    }
  }

  private void squareWide(SweepMemory workspace) {
    double[][] values = wideValues(workspace);
    double[][] squares = wideChanges(workspace);
    for (int row = 0; row < values.length; row++) {
      Loops.product(1, values[row], values[row], squares[row], width(0));
    }
  }

  private int width(int block) {
    return Math.min(Block.LONGEST, shape.width() - block * Block.LONGEST);
  }

  private double[][] wideValues(SweepMemory workspace) {
    return workspace.memo(memoSlot, blocks * shape.depth(), Block.capacity(width(0)));
  }

  /** Returns the panels of W's tangents during a product, and of its squares for the diagonal. */
  private double[][] wideChanges(SweepMemory workspace) {
    return workspace.memo(memoSlot + 1, blocks * shape.depth(), Block.capacity(width(0)));
  }

  private double[][] outputPanels(SweepMemory workspace) {
    return workspace.memo(memoSlot + 2, blocks * shape.rows(), Block.capacity(width(0)));
  }

  private double[] narrowSquares(SweepMemory workspace) {
    return workspace.memo(memoSlot + 3, 1, shape.rows() * shape.depth())[0];
  }
}
