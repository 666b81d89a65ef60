package dev.orthant.table;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.csv.DelimitedText;
import java.nio.file.Path;

/** Reads a table from a file. This is the one place that knows which formats there are. */
public final class TableReader {
  private TableReader() {}

  /**
   * Reads a file, leaving to detection whatever the options do not state.
   *
   * @param name what messages call the file
   * @throws TableException if it cannot be read, is not a table, or is ambiguous
   */
  public static Table read(Path file, String name, TableOptions options) {
    return DelimitedText.read(file, name, options);
  }
}
