package dev.orthant.table.xlsx;

import static java.util.stream.Collectors.joining;

import dev.orthant.grammar.source.Spelling;
import dev.orthant.table.column.CellText;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import dev.orthant.table.file.TableBytes;
import dev.orthant.table.layout.FirstRows;
import dev.orthant.table.layout.RowBuffer;
import dev.orthant.table.layout.RowCursor;
import dev.orthant.table.layout.RowSource;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook, cut to the columns that its first rows use. */
public final class Worksheet implements RowSource {
  private final WorkbookArchive archive;
  private final int index;
  private final String name;
  private final long firstLine;
  private final FirstRows firstRows;
  private int firstColumn = Integer.MAX_VALUE;
  private int endColumn;
  private boolean formulasCalculated;

  private Worksheet(TableBytes bytes, TableOptions options) throws IOException {
    archive = new WorkbookArchive(bytes);
    List<Sheet> sheets = archive.open().getSheets().toList();
    Sheet sheet = choose(sheets, options.sheet(), bytes.name());
    index = sheet.getIndex();
    name = bytes.name() + (sheets.size() > 1 ? ", sheet " + CellText.quote(sheet.getName()) : "");
    firstLine = options.firstLine();
    measure(sheet.openStream().iterator());
    // With no header the columns go by the sheet's own letters, so the empty ones count.
    firstColumn = options.isHeadless() ? 0 : firstColumn;
    firstRows = new FirstRows(open());
    boolean bare = firstRows.lines().size() < (options.isHeadless() ? 1 : 2);
    if (bare && sheets.size() > 1 && options.sheet() == null) {
      throw new TableException(name + " holds no table", howToChoose(sheets));
    }
  }

  /** Opens the sheet that the options name, or else the first that is not hidden. */
  public static RowSource of(TableBytes bytes, TableOptions options) {
    try {
      return new Worksheet(bytes, options);
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw WorkbookArchive.damaged(bytes.name(), e);
    }
  }

  private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, String file) {
    for (Sheet sheet : sheets) {
      if (wanted == null
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : CellText.clean(sheet.getName()).equalsIgnoreCase(CellText.clean(wanted))) {
        return sheet;
      }
    }
    if (wanted == null) {
      throw new TableException(file + " has only hidden sheets", howToChoose(sheets));
    }
    String nearest = Spelling.nearest(wanted, sheets.stream().map(Sheet::getName).toList());
    throw new TableException(
        file + " has no sheet " + CellText.quote(wanted),
        (nearest == null ? "" : "did you mean " + CellText.quote(nearest) + "? ") + listed(sheets));
  }

  private static String howToChoose(List<Sheet> sheets) {
    return listed(sheets) + "; name one in the table statement, as in sheet \"Run 2\"";
  }

  private static String listed(List<Sheet> sheets) {
    return "the workbook's sheets are "
        + sheets.stream().map(sheet -> CellText.quote(sheet.getName())).collect(joining(", "));
  }

  /**
   * Finds the columns in use, and whether formulas have results. A library that writes a formula
   * cannot work it out, and some then store a 0 as its result.
   */
  private void measure(Iterator<Row> rows) {
    formulasCalculated = !archive.awaitsCalculation();
    for (int seen = 0; seen < FirstRows.MOST && rows.hasNext(); ) {
      Row row = rows.next();
      boolean used = false;
      for (Cell cell : row) {
        if (cell != null && !SheetCells.isBlank(cell) && !isAboveHeader(row)) {
          used = true;
          firstColumn = Math.min(firstColumn, cell.getColumnIndex());
          endColumn = Math.max(endColumn, cell.getColumnIndex() + 1);
          formulasCalculated |= SheetCells.hasResultOtherThanZero(cell);
        }
      }
      seen += used ? 1 : 0;
    }
  }

  private boolean isAboveHeader(Row row) {
    return firstLine > 1 && row.getRowNum() < firstLine;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char separator() {
    return NO_SEPARATOR;
  }

  @Override
  public long likelyRows() {
    return firstRows.lines().size();
  }

  @Override
  public FirstRows firstRows() {
    return firstRows;
  }

  @Override
  public RowCursor open() {
    try {
      return new Pass(archive.open().getSheet(index).orElseThrow().openStream().iterator());
    } catch (IOException | RuntimeException e) {
      throw WorkbookArchive.damaged(name, e);
    }
  }

  private final class Pass implements RowCursor {
    private final Iterator<Row> rows;
    private final SheetCells cells = new SheetCells(formulasCalculated);
    private final RowBuffer buffer = new RowBuffer();
    private long line;

    Pass(Iterator<Row> rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable RowBuffer next() {
      try {
        while (rows.hasNext()) {
          Row row = rows.next();
          // Rows need not carry their numbers, and fastexcel then counts them from 0.
          line = Math.max(line + 1, row.getRowNum());
          if (line >= firstLine) {
            return fill(row);
          }
        }
        return null;
      } catch (RuntimeException e) {
        throw WorkbookArchive.damaged(name, e);
      }
    }

    private RowBuffer fill(Row row) {
      buffer.begin(line);
      for (int column = firstColumn; column < endColumn; column++) {
        cells.add(column < row.getCellCount() ? row.getCell(column) : null, buffer);
      }
      if (row.isHidden()) {
        buffer.markHidden();
      }
      return buffer;
    }

    @Override
    public void close() {}
  }
}
