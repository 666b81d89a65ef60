package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.fault.TransferErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gives a set and some params the rows of a table, as a data statement with those rows would. */
public final class TableImport {
  /** MathProg's name for the number of a row, which serves as a key. */
  private static final String ROW_NUMBER = "RECNO";

  private final Command.TableIn statement;
  private final Table table;
  private final State state;
  private final DataReader targets;
  private final Vector[] keys;
  private final Set<String> notes = new LinkedHashSet<>();

  private TableImport(Command.TableIn statement, Table table, State state) {
    this.statement = statement;
    this.table = table;
    this.state = state;
    targets = new DataReader(state);
    keys = new Vector[statement.keys().size()];
    notes.addAll(table.notes());
  }

  /** Changes nothing unless all is in order, and returns what the reader of the file assumed. */
  public static List<Diagnostic> apply(Command.TableIn statement, Table table, State state) {
    TableImport reading = new TableImport(statement, table, state);
    reading.readAll();
    List<Diagnostic> warnings = new ArrayList<>();
    for (String note : reading.notes) {
      warnings.add(ModelErrors.tableNote(statement.name().span(), note));
    }
    return warnings;
  }

  private void readAll() {
    for (int k = 0; k < keys.length; k++) {
      keys[k] = key(statement.keys().get(k));
    }
    TupleSet members = TupleSet.distinct(keys, table.rows());
    int repeat = members.firstRepeat(keys, table.rows());
    if (repeat >= 0) {
      Span span = statement.keys().get(0).span();
      throw TransferErrors.repeatedKey(
              span, state.symbols().decode(keys, repeat), table.location(repeat))
          .toException();
    }
    Identifier set = statement.set();
    if (set != null) {
      requireArity(set, targets.family(set, 0).shape().arity());
      targets.change(set.text(), AssignmentLog.of(new Vector[0], members, row -> set.span()));
    }
    for (Command.ColumnIn column : statement.columns()) {
      targets.change(column.param().text(), values(column));
    }
    targets.commit();
  }

  private Vector key(Identifier heading) {
    if (heading.text().equals(ROW_NUMBER) && !table.has(ROW_NUMBER)) {
      return Vector.sequence(1, table.rows());
    }
    TableColumn column = column(heading);
    Vector labels = labels(column);
    if (labels.firstNaN() >= 0) {
      throw LoadedTable.placed(column.fault(labels.firstNaN()), heading.span());
    }
    return labels;
  }

  /** An empty cell, or a dot as in a data section, leaves its element at the default. */
  private AssignmentLog values(Command.ColumnIn wanted) {
    Entity.Valued entity = targets.valued(wanted.param());
    requireArity(wanted.param(), entity.domain().arity());
    TableColumn column = column(wanted.heading());
    double[] cells =
        (entity.symbolic() ? labels(column).spread(table.rows()) : column.numbers()).clone();
    notes.addAll(entity.symbolic() ? List.of() : column.notes());
    for (int row = 0; row < cells.length; row++) {
      if (Double.isNaN(cells[row])) {
        int code = column.labels().codes()[row];
        if (code >= 0 && !column.labels().values().get(code).equals(".")) {
          throw LoadedTable.placed(column.fault(row), wanted.heading().span());
        }
        cells[row] = Symbols.UNSET;
      }
    }
    Vector given = AssignmentLog.setPositions(cells);
    Vector[] subscripts = new Vector[keys.length];
    for (int k = 0; k < keys.length; k++) {
      subscripts[k] = keys[k].gather(given);
    }
    return AssignmentLog.of(
        subscripts,
        given.size(),
        Vector.ofMixed(cells).gather(given),
        row -> wanted.param().span());
  }

  private Vector labels(TableColumn column) {
    notes.addAll(column.labelNotes());
    return LoadedTable.intern(column, ScalarTerm.Reading.EITHER, state.symbols());
  }

  private TableColumn column(Identifier heading) {
    try {
      return table.column(heading.text());
    } catch (TableException e) {
      throw LoadedTable.placed(e, heading.span());
    }
  }

  private void requireArity(Identifier name, int arity) {
    if (arity != keys.length) {
      throw TransferErrors.keyCount(name, arity, keys.length).toException();
    }
  }
}
