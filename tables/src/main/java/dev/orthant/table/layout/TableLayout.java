package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.Headings;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.layout.FirstRows.Line;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a file's table lies, as its first rows show.
 *
 * @param lastHeadingLine the data begin after this line
 * @param numericColumns the columns that appear to hold numbers
 * @param likelyMark the decimal mark to try first
 * @param notes what was left out
 */
record TableLayout(
    Headings headings,
    long lastHeadingLine,
    CommentedRows comments,
    List<Integer> numericColumns,
    char likelyMark,
    List<String> notes) {

  static TableLayout of(RowSource source, TableOptions options) {
    FirstRows sample = source.firstRows();
    List<Line> lines = sample.lines();
    if (lines.isEmpty() && sample.fault() != null) {
      throw sample.fault();
    }
    if (lines.isEmpty()) {
      String cause =
          options.firstLine() > 1 ? " has no header on line " + options.header() : " is empty";
      throw new TableException(source.name() + cause, null);
    }
    HeaderFinder finder = new HeaderFinder(sample);
    List<String> notes = new ArrayList<>();
    Headings headings = new Headings(ColumnNames.letters(sample.width()), List.of(), 0);
    int firstRow = 0;
    if (!options.isHeadless()) {
      int header = options.header() == null ? finder.header() : 0;
      List<List<String>> others = new ArrayList<>();
      for (firstRow = header + 1; finder.continuesHeader(firstRow); firstRow++) {
        others.add(lines.get(firstRow).cells());
      }
      if (!others.isEmpty()) {
        Line last = lines.get(firstRow - 1);
        notes.add(
            (source.name() + ", row " + last.number() + ": read as part of the header, since it")
                + (" has no numbers: " + CellText.quote(String.join(", ", last.cells()))));
      }
      // A comment over the header may be the names, and the header then their units.
      if (header > 0 && finder.isCommentedHeader(header - 1)) {
        others.add(lines.get(header - 1).cells());
      }
      List<String> names = ColumnNames.of(source, header, options, notes);
      headings = new Headings(names, others, header == 0 ? 0 : lines.get(header).number());
      if (lines.subList(0, header).stream().anyMatch(up -> up.numbers() > 1 && !up.isMarked())) {
        notes.add(source.name() + ": " + headings.guess());
      }
    }
    List<Line> data = lines.subList(firstRow, lines.size());
    return new TableLayout(
        headings,
        firstRow == 0 ? 0 : lines.get(firstRow - 1).number(),
        new CommentedRows(source.name(), data, headings.names().size(), options.comment()),
        finder.numericColumns(),
        options.decimal() != null ? options.decimal() : likelyMark(source, data),
        notes);
  }

  int width() {
    return headings.names().size();
  }

  private static char likelyMark(RowSource source, List<Line> data) {
    List<CellCounts> columns = new ArrayList<>();
    for (int column = 0; column < source.firstRows().width(); column++) {
      CellCounts counts = new CellCounts('.', Notation.NUMBER);
      for (Line line : data) {
        counts.add(line.cell(column).toCharArray(), 0, line.cell(column).length());
      }
      columns.add(counts);
    }
    return new DecimalMarks(columns, source.separator()).likely();
  }
}
