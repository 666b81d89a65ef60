package dev.orthant.dsl.script;

import dev.orthant.table.column.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A value given from outside the text. It beats the name's {@code :=}, its data and, in a {@link
 * Script}, any {@code let}. Arrays and collections are kept as they are, so nobody may change them.
 */
public sealed interface Binding {
  /** A number or a string, for a scalar param. */
  record Scalar(Object value) implements Binding {}

  /** A number or a string for one element. The other elements keep what the text gives them. */
  record Element(List<Object> subscripts, Object value) implements Binding {}

  /** Every value of an indexed param, last subscript fastest. */
  final class Dense implements Binding {
    private final double[] values;
    private final int rows;

    /**
     * Takes the values.
     *
     * @param rows how many values the first of two subscripts must have, or -1 for a flat array
     */
    public Dense(double[] values, int rows) {
      this.values = values;
      this.rows = rows;
    }

    public double[] values() {
      return values;
    }

    public int rows() {
      return rows;
    }
  }

  /** Values of an indexed param by subscripts. */
  record Sparse(Map<List<Object>, Double> values) implements Binding {}

  /** The members of a set, in order. */
  record Members(List<List<Object>> members) implements Binding {}

  /** The contents of a table. */
  record Contents(Table table) implements Binding {}

  /** Another file for a table, which {@link FileAccess} does not restrict. */
  record TableFile(Path file) implements Binding {}
}
