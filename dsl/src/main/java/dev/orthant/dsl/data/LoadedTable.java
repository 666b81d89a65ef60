package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table that has been read, and those of its columns that have been used. */
public final class LoadedTable {
  private final Entity.DataTable entity;
  private final Table table;
  private final Map<String, Cells> columns = new LinkedHashMap<>();

  /** A warning for each string that a column is compared with and does not hold. */
  private final Map<String, Diagnostic> strangers = new LinkedHashMap<>();

  /** The columns in which {@code skip missing} has looked. */
  private final List<String> screened;

  private LoadedTable(Entity.DataTable entity, Table table, List<String> screened) {
    this.screened = screened;
    this.entity = entity;
    this.table = table;
  }

  /** Takes a table, less the rows that {@code skip missing} leaves out for the columns in use. */
  static LoadedTable of(Entity.DataTable entity, Table whole, Set<String> used) {
    List<String> required = new ArrayList<>();
    for (String column : entity.declaration().skipMissing() ? used : Set.<String>of()) {
      if (whole.has(column)) {
        required.add(column);
      }
    }
    try {
      Table kept = required.isEmpty() ? whole : whole.skippingMissing(required);
      return new LoadedTable(entity, kept, required);
    } catch (TableException e) {
      throw placed(e, entity.header().span());
    }
  }

  public static DiagnosticException placed(TableException fault, @Nullable Span span) {
    return DataErrors.inTable(span, String.valueOf(fault.getMessage()), fault.hint()).toException();
  }

  LoadedTable copy() {
    LoadedTable copy = new LoadedTable(entity, table, screened);
    copy.columns.putAll(columns);
    copy.strangers.putAll(strangers);
    return copy;
  }

  public Table table() {
    return table;
  }

  /** The columns that have been used, each once. */
  public List<TableColumn> columnsUsed() {
    Set<TableColumn> used = new LinkedHashSet<>();
    for (Cells cells : columns.values()) {
      used.add(cells.source);
    }
    return List.copyOf(used);
  }

  /** What was left out or assumed in reading the table and the columns that have been used. */
  public List<Diagnostic> warnings() {
    Set<String> notes = new LinkedHashSet<>(table.notes());
    for (Cells cells : columns.values()) {
      notes.addAll(cells.values.mayHoldText() ? cells.source.labelNotes() : cells.source.notes());
    }
    List<Diagnostic> warnings = new ArrayList<>(strangers.values());
    for (String note : notes) {
      warnings.add(ModelErrors.tableNote(entity.header().span(), note));
    }
    return warnings;
  }

  /** The column that a cell belongs to, as numbers or as text. */
  Cells column(ScalarTerm.Cell cell, Symbols symbols) {
    try {
      TableColumn source = table.column(cell.column().text());
      ScalarTerm.Reading reading = cell.reading();
      if (reading == ScalarTerm.Reading.EITHER && !source.isText()) {
        reading = ScalarTerm.Reading.NUMBER;
      }
      String key = reading + " " + cell.column().text();
      Cells cells = columns.get(key);
      if (cells == null) {
        Vector values =
            reading == ScalarTerm.Reading.NUMBER
                ? Vector.of(source.numbers())
                : intern(source, reading, symbols);
        cells = new Cells(cell, source, values, isUnscreened(source));
        columns.put(key, cells);
      }
      return cells;
    } catch (TableException e) {
      throw placed(e, cell.column().span());
    }
  }

  /** Whether a gap in this column is there in spite of {@code skip missing}. */
  private boolean isUnscreened(TableColumn source) {
    for (String name : screened) {
      if (table.column(name).equals(source)) {
        return false;
      }
    }
    return entity.declaration().skipMissing();
  }

  /**
   * Notes a comparison of a cell with a string, which is most likely mistyped if no cell has it.
   */
  void noteComparison(ScalarTerm.Cell cell, ScalarTerm.Text text) {
    List<String> labels = table.column(cell.column().text()).labels().values();
    if (!text.value().isEmpty() && !labels.contains(text.value())) {
      String nearest = Spelling.nearest(text.value(), labels);
      Diagnostic warning =
          ModelErrors.noSuchLabel(text.span(), cell.column().text(), text.value(), nearest);
      strangers.putIfAbsent(warning.message(), warning);
    }
  }

  static Vector intern(TableColumn source, ScalarTerm.Reading reading, Symbols symbols) {
    Labels labels = source.labels();
    double empty = reading == ScalarTerm.Reading.TEXT_OR_EMPTY ? symbols.intern("") : Double.NaN;
    boolean mixed = reading == ScalarTerm.Reading.EITHER;
    double[] interned = mixed ? source.labelNumbers() : new double[labels.values().size()];
    for (int code = 0; code < interned.length; code++) {
      if (!mixed || Double.isNaN(interned[code])) {
        interned[code] = symbols.intern(labels.values().get(code));
      }
    }
    int[] codes = labels.codes();
    double[] values = new double[codes.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = codes[row] < 0 ? empty : interned[codes[row]];
    }
    return Vector.of(values, true);
  }

  /** One column, with NaN in each cell that is empty or of the wrong kind. */
  static final class Cells implements Input {
    final Vector values;
    final boolean full;
    private final boolean unscreened;
    private final ScalarTerm.Cell firstUse;
    private final TableColumn source;

    private Cells(ScalarTerm.Cell firstUse, TableColumn source, Vector values, boolean unscreened) {
      this.unscreened = unscreened;
      this.firstUse = firstUse;
      this.source = source;
      this.values = values;
      this.full = values.firstNaN() < 0;
    }

    Vector read(Vector positions, Span use) {
      Vector picked = values.gather(positions);
      int bad = full ? -1 : picked.firstNaN();
      if (bad >= 0) {
        TableException fault = source.fault(positions.intAt(bad));
        throw unscreened
            ? DataErrors.notSkipped(use, String.valueOf(fault.getMessage())).toException()
            : placed(fault, use);
      }
      return picked;
    }

    @Override
    public Input counterpart(Context other) {
      return other.sheet(firstUse.table()).column(firstUse, other.symbols());
    }

    @Override
    public boolean matches(Input counterpart, Context other) {
      Vector theirs = ((Cells) counterpart).values;
      return values.size() == theirs.size() && values.sameAs(theirs, values.size());
    }
  }
}
