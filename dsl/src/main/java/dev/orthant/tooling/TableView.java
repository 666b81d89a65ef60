package dev.orthant.tooling;

import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import dev.orthant.table.column.TableException;
import java.util.ArrayList;
import java.util.List;

/** A table as a model would read it, so that a person can check it against the file. */
final class TableView {
  private TableView() {}

  /** One item for each column, by row number. */
  static List<Item> columnsOf(Table table, Span at) {
    List<List<Object>> rows = new LazyList<>(table.rows(), row -> List.of(row + 1.0));
    List<Item> items = new ArrayList<>();
    try {
      for (String name : table.columnNames()) {
        items.add(new Item(name, new Value.Indexed(1, rows, cells(table.column(name))), ""));
      }
    } catch (TableException e) {
      throw Diagnostic.error(at, String.valueOf(e.getMessage())).toException();
    }
    return items;
  }

  private static List<Value> cells(TableColumn column) {
    if (column.isMostlyNumbers()) {
      double[] numbers = column.numbers();
      return new LazyList<>(
          numbers.length,
          row -> Double.isNaN(numbers[row]) ? Value.GAP : new Value.Numeric(numbers[row]));
    }
    Labels labels = column.labels();
    int[] codes = labels.codes();
    return new LazyList<>(
        codes.length,
        row -> codes[row] < 0 ? Value.GAP : new Value.Text(labels.values().get(codes[row])));
  }
}
