package dev.orthant.cli.report;

/** Counts of points in the small cells of a chart, drawn in a few shades. One point shows. */
final class DensityMap {
  static final int SHADES = 6;

  /** The side of a cell in pixels, which the style sheet has as the width of a stroke. */
  private static final int CELL = 4;

  /** Each row ends with an empty cell, which ends its last run. */
  private final int[][] counts;

  private int most = 2;

  DensityMap(int width, int height) {
    counts = new int[height / CELL + 1][width / CELL + 2];
  }

  void add(double across, double down) {
    most = Math.max(most, ++counts[(int) down / CELL][(int) across / CELL]);
  }

  private int shade(int count) {
    return count == 0 ? 0 : 1 + (int) ((SHADES - 1) * Math.sqrt((count - 1.0) / (most - 1)) + 0.5);
  }

  /** The cells of one shade, as a path of level strokes. */
  StringBuilder strokes(int shade) {
    StringBuilder path = new StringBuilder();
    for (int row = 0; row < counts.length; row++) {
      int pen = -1;
      for (int from = 0; from < counts[row].length; from++) {
        int to = from;
        while (shade(counts[row][to]) == shade) {
          to++;
        }
        if (to > from) {
          path.append(
              pen < 0
                  ? "M" + CELL * from + " " + (CELL * row + CELL / 2)
                  : "m" + CELL * (from - pen) + " 0");
          path.append('h').append(CELL * (to - from));
          pen = to;
          from = to;
        }
      }
    }
    return path;
  }
}
