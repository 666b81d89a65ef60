package dev.orthant.cli.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.orthant.tooling.Atoms;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** Columns of numbers and strings as CSV, in which a spreadsheet runs no string as a formula. */
public final class CsvText {
  private CsvText() {}

  /** Takes columns of equal length, whose cells are each a {@code Double} or a {@code String}. */
  public static String of(List<String> headings, List<List<Object>> columns) {
    StringWriter out = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(FittedCsv.QUOTE_SEPARATORS)
            .build(out)) {
      csv.writeRecord(headings.stream().map(FittedCsv::text).toList());
      for (int row = 0; row < columns.get(0).size(); row++) {
        List<String> cells = new ArrayList<>();
        for (List<Object> column : columns) {
          cells.add(
              column.get(row) instanceof String text
                  ? FittedCsv.text(text)
                  : Atoms.plain(column.get(row)));
        }
        csv.writeRecord(cells);
      }
    } catch (IOException e) {
      throw new AssertionError(e); // A StringWriter has no faults.
    }
    return out.toString();
  }
}
