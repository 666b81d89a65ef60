package dev.orthant.table.layout;

import dev.orthant.table.column.Numerals;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first rows of a file, as evidence of how it is laid out. */
public final class FirstRows {
  /** The most rows that are looked at. */
  public static final int MOST = 1000;

  private static final int FEWEST_VOTERS = 3;

  /** A row that is not blank. */
  public record Line(long number, List<String> cells, boolean afterBlank, boolean opensWithQuote) {
    /** A cell's text; a row that ends early has empty cells. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** How many of the cells are numbers. */
    public int numbers() {
      int numbers = 0;
      for (String cell : cells) {
        numbers += Numerals.isNumber(cell) ? 1 : 0;
      }
      return numbers;
    }

    /** Whether the row opens as a comment does. It may still be a header, or data. */
    public boolean isMarked() {
      return !opensWithQuote && CommentedRows.markLength(cell(0)) > 0;
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private final int width;
  private final int agreeing;
  private @Nullable TableException fault;

  /** Takes the first rows of a pass, and closes it. */
  public FirstRows(RowCursor rows) {
    collect(rows);
    Map<Integer, Integer> counts = new HashMap<>();
    int commonest = 0;
    int most = 0;
    for (Line line : voters()) {
      int count = counts.getOrDefault(line.cells.size(), 0) + 1;
      counts.put(line.cells.size(), count);
      if (count >= most) {
        commonest = line.cells.size();
        most = count;
      }
    }
    width = commonest;
    agreeing = most;
  }

  private void collect(RowCursor rows) {
    long previous = 0;
    boolean afterBlank = false;
    try (rows) {
      for (RowBuffer row; lines.size() < MOST && (row = rows.next()) != null; ) {
        afterBlank |= row.line() > previous + 1;
        boolean blank = row.filled() == 0 || row.text(0).startsWith("```");
        if (!blank) {
          lines.add(new Line(row.line(), row.texts(), afterBlank, row.opensWithQuote()));
        }
        afterBlank = blank;
        previous = row.spansLines() ? Integer.MAX_VALUE : row.line();
      }
    } catch (TableException e) {
      // The rows before the fault are evidence enough, and another separator may meet none.
      fault = e;
    }
  }

  /** The lines that are neither comments nor the prose that opens a file, if there are enough. */
  private List<Line> voters() {
    List<Line> voters = new ArrayList<>();
    List<Line> unmarked = new ArrayList<>();
    for (Line line : lines) {
      if (!line.isMarked()) {
        unmarked.add(line);
        if (line.cells.size() > 1 || !voters.isEmpty()) {
          voters.add(line);
        }
      }
    }
    return voters.size() >= FEWEST_VOTERS ? voters : unmarked.size() > 1 ? unmarked : lines;
  }

  /** The rows, from the top. */
  public List<Line> lines() {
    return lines;
  }

  /** The commonest number of cells in a row. */
  public int width() {
    return width;
  }

  /** How many rows have that many cells. */
  public int agreeing() {
    return agreeing;
  }

  /** The position among the lines of the one that looks most like the header. */
  public int likelyHeader() {
    return new HeaderFinder(this).header();
  }

  /** What ended the rows early, if anything did. */
  @Nullable TableException fault() {
    return fault;
  }
}
