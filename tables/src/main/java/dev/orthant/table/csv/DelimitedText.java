package dev.orthant.table.csv;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads CSV and its relatives. */
public final class DelimitedText {
  private DelimitedText() {}

  /** Reads the file, which messages call by the given name. */
  public static Table read(Path file, String name, TableOptions options) {
    TableBytes source = TableBytes.of(file, name, options.encoding());
    TableLayout layout = TableLayout.of(source, options);
    List<String> notes = new ArrayList<>(layout.notes());
    FileColumns columns = FileColumns.read(source, layout, options, notes);
    return new Table(name, layout.headings(), columns, notes);
  }
}
