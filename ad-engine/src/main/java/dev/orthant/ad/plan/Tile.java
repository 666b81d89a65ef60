package dev.orthant.ad.plan;

import dev.orthant.ad.run.Block;
import dev.orthant.ad.run.Schedule;

/** The blocks of columns, and the rows, of a matrix product that one chunk computes. */
record Tile(int firstBlock, int endBlock, int firstRow, int endRow) {
  /** Rows for each unit of depth that a tile needs, if its own copy of W's sums is to be cheap. */
  private static final int ROWS_PER_DEPTH = 3;

  /** The blocks that share the one part of a dot product which does not vectorise. */
  private static final int BLOCKS_IN_GROUP = 4;

  /**
   * Cuts a product into tiles. Blocks of a W that holds variables may overlap in its buffer, as in
   * a convolution, so such a product is cut between its rows.
   */
  static Tile[] of(MatrixShape shape, boolean wideIsActive) {
    int blocks = Block.countFor(shape.width());
    int rows = shape.rows();
    long cost = 2L * rows * shape.depth() * shape.width();
    int byRows = Schedule.chunksOf(rows / (ROWS_PER_DEPTH * shape.depth()), cost);
    int groups = Math.min(blocks, Math.max(2, blocks / BLOCKS_IN_GROUP));
    int byBlocks = wideIsActive ? 1 : Schedule.chunksOf(groups, cost);
    Tile[] tiles = new Tile[Math.max(byRows, byBlocks)];
    for (int t = 0, count = tiles.length; t < count; t++) {
      tiles[t] =
          byRows > byBlocks
              ? new Tile(0, blocks, rows * t / count, rows * (t + 1) / count)
              : new Tile(blocks * t / count, blocks * (t + 1) / count, 0, rows);
    }
    return tiles;
  }

  int rows() {
    return endRow - firstRow;
  }

  /**
   * Returns the number of blocks in the group that begins at one. The last group takes the rest.
   */
  int groupFrom(int block) {
    return endBlock - block < 2 * BLOCKS_IN_GROUP ? endBlock - block : BLOCKS_IN_GROUP;
  }
}
