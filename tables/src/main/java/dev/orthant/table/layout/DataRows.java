package dev.orthant.table.layout;

import dev.orthant.table.column.Numerals;
import dev.orthant.table.column.TableException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows below the header that are neither blank nor comments. */
final class DataRows implements RowCursor {
  private final String name;
  private final TableLayout layout;
  private final RowCursor all;

  /** The comments so far that would have been data without their mark. */
  final RowCount commentedOut = new RowCount();

  DataRows(RowSource source, TableLayout layout) {
    this.name = source.name();
    this.layout = layout;
    all = source.open();
  }

  @Override
  public @Nullable RowBuffer next() {
    for (RowBuffer row; (row = all.next()) != null; ) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      if (row.line() <= layout.lastHeadingLine() || row.filled() == 0 || isMarkdownFence(row)) {
        continue;
      }
      if (!layout.comments().contains(row)) {
        return row;
      }
      if (!layout.comments().isStated() && looksLikeData(row)) {
        commentedOut.add(row);
      }
    }
    return null;
  }

  private static boolean isMarkdownFence(RowBuffer row) {
    return row.opening() == '`' && row.cells() == 1 && row.text(0).startsWith("```");
  }

  private boolean looksLikeData(RowBuffer row) {
    return row.cells() >= layout.width() && row.texts().stream().anyMatch(Numerals::isNumber);
  }

  /** The next row, on a later pass over a file whose rows were counted. */
  RowBuffer expect() {
    RowBuffer row = next();
    if (row == null) {
      throw new TableException(name + " has changed since it was read", "load the table again");
    }
    return row;
  }

  @Override
  public void close() {
    all.close();
  }
}
