package dev.orthant.table.layout;

import dev.orthant.table.column.CellText;
import dev.orthant.table.column.ColumnStore;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.layout.DecimalMarks.Confidence;
import dev.orthant.table.layout.DecimalMarks.Decision;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a file. What the first pass did not keep is fetched by another. */
public final class FileColumns implements ColumnStore {
  private static final String STATE_THE_MARK =
      "say which in the table statement: decimal \".\" or decimal \",\"";

  private final RowSource source;
  private final TableLayout layout;
  private final @Nullable Character statedMark;
  private final FirstPass firstPass;
  private final DecimalMarks marks;

  private FileColumns(RowSource source, TableLayout layout, TableOptions options, int limit) {
    this.source = source;
    this.layout = layout;
    statedMark = options.decimal();
    firstPass = new FirstPass(source, layout, limit);
    marks = new DecimalMarks(firstPass.counts, source.separator());
    if (firstPass.rows == 0) {
      String cause =
          limit == 0
              ? " has no rows above footer " + options.footer()
              : " has a header but no rows";
      throw new TableException(source.name() + cause, null);
    }
  }

  /** Finds the table among a file's rows. */
  public static Table read(RowSource source, TableOptions options) {
    TableLayout layout = TableLayout.of(source, options);
    List<String> notes = new ArrayList<>(layout.notes());
    FileColumns columns = withoutFooter(source, layout, options, notes);
    return new Table(source.name(), layout.headings(), columns, notes);
  }

  /** Reads the rows that are data, and adds to the notes what it leaves out. */
  private static FileColumns withoutFooter(
      RowSource source, TableLayout layout, TableOptions options, List<String> notes) {
    int footer = options.footer() == null ? -1 : options.footer();
    int limit = footer > 0 ? Math.max(0, count(source, layout) - footer) : Integer.MAX_VALUE;
    FileColumns cells = new FileColumns(source, layout, options, limit);
    int footnotes = footer == 0 ? 0 : cells.firstPass.footnotes;
    if (footnotes > 0) {
      Cell first = cells.cell(cells.rows() - footnotes, 0);
      notes.add(
          (source.name() + ", row " + first.row() + (footnotes > 1 ? " and below" : ""))
              + (": left out as a footnote: " + CellText.quote(first.text())));
      cells = new FileColumns(source, layout, options, cells.rows() - footnotes);
    }
    TotalsRow totals = footer == 0 ? TotalsRow.NONE : TotalsRow.of(cells.firstPass, cells);
    if (totals != TotalsRow.NONE) {
      String row = source.name() + ", row " + cells.cell(cells.rows() - 1, 0).row();
      String choice =
          footer > 0
              ? "write 'footer " + (footer + 1) + "' to leave it out too"
              : "add 'footer 1' to the table statement to leave it out, or 'footer 0' to keep it";
      if (totals == TotalsRow.CERTAIN) {
        notes.add(row + ": left out, since it is the total of the rows above");
        cells = new FileColumns(source, layout, options, cells.rows() - 1);
      } else if (totals == TotalsRow.LABELLED && footer < 0) {
        throw new TableException(row + ": this looks like a total or an average, not data", choice);
      } else {
        notes.add(row + ": read as data, though it looks like a row of totals; " + choice);
      }
    }
    notes.addAll(cells.firstPass.notes);
    return cells;
  }

  private static int count(RowSource source, TableLayout layout) {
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
    return firstPass.rows;
  }

  @Override
  public double[] numbers(int column) {
    Decision decision = decide(column);
    if (decision.confidence() == Confidence.AMBIGUOUS) {
      throw new TableException(
          firstDoubtful(column) + " could have a decimal mark or a thousands separator",
          STATE_THE_MARK);
    }
    double[] numbers = firstPass.numbers(column);
    Notation notation = notation(column);
    if (numbers != null && decision.mark() == layout.likelyMark() && notation == Notation.NUMBER) {
      return numbers;
    }
    numbers = new double[rows()];
    CellCounts counts = new CellCounts(decision.mark(), notation);
    try (DataRows rows = new DataRows(source, layout)) {
      for (int row = 0; row < numbers.length; row++) {
        numbers[row] = rows.expect().number(column, counts);
      }
    }
    return numbers;
  }

  private Decision decide(int column) {
    return statedMark != null
        ? new Decision(statedMark, Confidence.SURE)
        : marks.of(firstPass.counts.get(column));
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
    CellCounts counts = new CellCounts('.', Notation.NUMBER);
    try (DataRows rows = new DataRows(source, layout)) {
      RowBuffer row;
      do {
        row = rows.expect();
        row.number(column, counts);
      } while (counts.doubtfulPoints + counts.doubtfulCommas == 0);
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
    return firstPass.counts.get(column).content();
  }

  @Override
  public Notation notation(int column) {
    return firstPass.counts.get(column).commonestNotation();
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
