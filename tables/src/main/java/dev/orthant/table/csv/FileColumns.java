package dev.orthant.table.csv;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.ColumnStore;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.csv.DecimalMarks.Confidence;
import dev.orthant.table.csv.DecimalMarks.Decision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a file. What the survey did not keep is fetched by another pass over the text. */
final class FileColumns implements ColumnStore {
  private static final String STATE_THE_MARK =
      "say which in the table statement: decimal \".\" or decimal \",\"";

  private final TableBytes source;
  private final TableLayout layout;
  private final @Nullable Character statedMark;
  private final FirstPass survey;
  private final DecimalMarks marks;

  private FileColumns(TableBytes source, TableLayout layout, TableOptions format, int limit) {
    this.source = source;
    this.layout = layout;
    statedMark = format.decimal();
    survey = new FirstPass(source, layout, limit);
    marks = new DecimalMarks(survey.tallies, layout.dialect().separator());
    if (survey.rows == 0) {
      String cause =
          limit == 0 ? " has no rows above footer " + format.footer() : " has a header but no rows";
      throw new TableException(source.name() + cause, null);
    }
  }

  /** Reads the rows that are data, and adds to the notes what it leaves out. */
  static FileColumns read(
      TableBytes source, TableLayout layout, TableOptions format, List<String> notes) {
    int footer = format.footer() == null ? -1 : format.footer();
    int limit = footer > 0 ? Math.max(0, count(source, layout) - footer) : Integer.MAX_VALUE;
    FileColumns cells = new FileColumns(source, layout, format, limit);
    int footnotes = footer == 0 ? 0 : cells.survey.footnotes;
    if (footnotes > 0) {
      Cell first = cells.cell(cells.rows() - footnotes, 0);
      notes.add(
          (source.name() + ", row " + first.row() + (footnotes > 1 ? " and below" : ""))
              + (": left out as a footnote: " + CellText.quote(first.text())));
      cells = new FileColumns(source, layout, format, cells.rows() - footnotes);
    }
    TotalsRow totals = footer == 0 ? TotalsRow.NONE : TotalsRow.of(cells.survey, cells);
    if (totals != TotalsRow.NONE) {
      String row = source.name() + ", row " + cells.cell(cells.rows() - 1, 0).row();
      String choice =
          footer > 0
              ? "write 'footer " + (footer + 1) + "' to leave it out too"
              : "add 'footer 1' to the table statement to leave it out, or 'footer 0' to keep it";
      if (totals == TotalsRow.CERTAIN) {
        notes.add(row + ": left out, since it is the total of the rows above");
        cells = new FileColumns(source, layout, format, cells.rows() - 1);
      } else if (totals == TotalsRow.LABELLED && footer < 0) {
        throw new TableException(row + ": this looks like a total or an average, not data", choice);
      } else {
        notes.add(row + ": read as data, though it looks like a row of totals; " + choice);
      }
    }
    notes.addAll(cells.survey.notes);
    return cells;
  }

  private static int count(TableBytes source, TableLayout layout) {
    int count = 0;
    try (DataRows rows = new DataRows(source, layout)) {
      while (rows.next() != null) {
        count++;
      }
    }
    return count;
  }

  @Override
  public int rows() {
    return survey.rows;
  }

  @Override
  public double[] numbers(int column) {
    Decision decision = decide(column);
    if (decision.confidence() == Confidence.AMBIGUOUS) {
      throw new TableException(
          firstDoubtful(column) + " could have a decimal mark or a thousands separator",
          STATE_THE_MARK);
    }
    double[] numbers = survey.numbers(column);
    if (numbers != null && decision.mark() == layout.likelyMark()) {
      return numbers;
    }
    numbers = new double[rows()];
    CellCounts tally = new CellCounts(decision.mark());
    try (DataRows rows = new DataRows(source, layout)) {
      for (int row = 0; row < numbers.length; row++) {
        numbers[row] = rows.expect().number(column, tally);
      }
    }
    return numbers;
  }

  private Decision decide(int column) {
    return statedMark != null
        ? new Decision(statedMark, Confidence.SURE)
        : marks.of(survey.tallies.get(column));
  }

  @Override
  public List<String> notes(int column) {
    if (decide(column).confidence() != Confidence.ASSUMED) {
      return List.of();
    }
    return List.of(
        (firstDoubtful(column) + " is read as having a decimal mark, though it could be a")
            + (" thousands separator; " + STATE_THE_MARK));
  }

  /** The place and the text of the first cell whose value depends on the decimal mark. */
  private String firstDoubtful(int column) {
    CellCounts tally = new CellCounts('.');
    try (DataRows rows = new DataRows(source, layout)) {
      RowBuffer row;
      do {
        row = rows.expect();
        row.number(column, tally);
      } while (tally.doubtfulPoints + tally.doubtfulCommas == 0);
      String name = layout.headings().names().get(column);
      return (source.name() + ", row " + row.line() + ", column '" + name + "': ")
          + CellText.quote(row.text(column));
    }
  }

  @Override
  public Labels labels(int column) {
    Labels.Builder labels = new Labels.Builder(rows());
    try (DataRows rows = new DataRows(source, layout)) {
      for (int row = 0; row < rows(); row++) {
        labels.add(CellText.withPlainSpaces(rows.expect().text(column)));
      }
    }
    return labels.build();
  }

  @Override
  public Content content(int column) {
    return survey.tallies.get(column).content();
  }

  @Override
  public Cell cell(int row, int column) {
    try (DataRows rows = new DataRows(source, layout)) {
      for (int i = 0; i < row; i++) {
        rows.expect();
      }
      RowBuffer found = rows.expect();
      return new Cell(found.line(), found.text(column));
    }
  }
}
