package dev.orthant.table;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.csv.DelimitedText;
import dev.orthant.table.file.TableBytes;
import dev.orthant.table.layout.FileColumns;
import dev.orthant.table.layout.RowSource;
import dev.orthant.table.xlsx.Worksheet;
import java.nio.file.Path;

/**
 * Reads a table from a file. This is the one place that knows which formats there are: to add one,
 * implement {@link RowSource} and name it in {@link #rows}.
 */
public final class TableReader {
  private static final String ZIP = "PK\3\4";
  private static final String COMPOUND_DOCUMENT = "\320\317\21\340";

  private TableReader() {}

  /**
   * Reads a file, leaving to detection whatever the options do not state.
   *
   * @param name what messages call the file
   * @throws TableException if it cannot be read, is not a table, or is ambiguous
   */
  public static Table read(Path file, String name, TableOptions options) {
    return FileColumns.read(rows(TableBytes.of(file, name), options), options);
  }

  /** The format is told by the first bytes, since names mislead and a pipe has none. */
  private static RowSource rows(TableBytes bytes, TableOptions options) {
    if (bytes.startsWith(ZIP)) {
      return Worksheet.of(bytes, options);
    }
    if (bytes.startsWith(COMPOUND_DOCUMENT)) {
      throw new TableException(
          bytes.name() + " is a workbook in the old .xls format, or one that needs a password",
          "open it in your spreadsheet program, and save it as .xlsx or CSV, with no password");
    }
    return DelimitedText.of(bytes, options);
  }
}
