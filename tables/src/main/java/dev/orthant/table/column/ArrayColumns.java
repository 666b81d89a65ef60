package dev.orthant.table.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Columns handed over by a Java program, each copied into a {@code double[]} or a String[]. */
final class ArrayColumns implements ColumnStore {
  private final List<Object> columns = new ArrayList<>();
  private final int rows;

  ArrayColumns(String table, Map<String, ?> given) {
    int expected = -1;
    String first = "";
    for (Map.Entry<String, ?> entry : given.entrySet()) {
      String name = "column '" + entry.getKey() + "'";
      Object column = copy(name + " of " + table, entry.getValue());
      int length = column instanceof double[] array ? array.length : ((String[]) column).length;
      if (expected < 0) {
        expected = length;
        first = name;
      } else if (length != expected) {
        throw new TableException(
            name + " of " + table + " has " + length + " rows, but " + first + " has " + expected,
            null);
      }
      columns.add(column);
    }
    if (expected < 0) {
      throw new TableException(table + " has no columns", null);
    }
    rows = expected;
  }

  private static Object copy(String name, Object column) {
    if (column instanceof double[] numbers) {
      return numbers.clone();
    } else if (column instanceof int[] numbers) {
      return Arrays.stream(numbers).asDoubleStream().toArray();
    } else if (column instanceof long[] numbers) {
      return Arrays.stream(numbers).asDoubleStream().toArray();
    } else if (column instanceof Object[] items) {
      return copy(name, Arrays.asList(items));
    } else if (column instanceof List<?> items) {
      if (items.stream().allMatch(item -> item == null || item instanceof Number)) {
        return items.stream()
            .mapToDouble(item -> item == null ? Double.NaN : ((Number) item).doubleValue())
            .toArray();
      }
      if (items.stream().allMatch(item -> item == null || item instanceof CharSequence)) {
        return items.stream().map(item -> item == null ? "" : item + "").toArray(String[]::new);
      }
    }
    throw new TableException(
        name + " must be a double[], int[], long[], String[], or a List of numbers or of strings",
        null);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public double[] numbers(int column) {
    if (columns.get(column) instanceof double[] numbers) {
      return numbers;
    }
    String[] texts = (String[]) columns.get(column);
    return Arrays.stream(texts).mapToDouble(text -> Numerals.valueOf(text, '.')).toArray();
  }

  @Override
  public Labels labels(int column) {
    Labels.Builder labels = new Labels.Builder(rows);
    for (int row = 0; row < rows; row++) {
      labels.add(cell(row, column).text());
    }
    return labels.build();
  }

  @Override
  public Content content(int column) {
    return columns.get(column) instanceof double[] ? Content.NUMBERS : Content.TEXT;
  }

  @Override
  public Notation notation(int column) {
    return Notation.NUMBER;
  }

  @Override
  public List<String> notes(int column) {
    return List.of();
  }

  @Override
  public Cell cell(int row, int column) {
    if (columns.get(column) instanceof double[] numbers) {
      return new Cell(row + 1L, CellText.of(numbers[row]));
    }
    return new Cell(row + 1L, ((String[]) columns.get(column))[row]);
  }
}
