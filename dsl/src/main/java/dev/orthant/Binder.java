package dev.orthant;

import static dev.orthant.Diagnostics.publishing;

import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.Subscripts;
import dev.orthant.table.column.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Copies each kind of Java value into a {@link Binding}. The language checks names and shapes. */
abstract class Binder<T> implements Bindable<T> {
  private static final int FLAT = -1;

  /** Returns a copy with one more binding. */
  abstract T bind(String name, Binding binding);

  @Override
  public final T with(String name, double value) {
    return bindScalar(name, value);
  }

  @Override
  public final T with(String name, String value) {
    return bindScalar(name, Objects.requireNonNull(value));
  }

  private T bindScalar(String name, Object value) {
    Subscripts scalar = publishing(() -> Subscripts.named(name));
    return bind(scalar.name(), scalar.binding(value));
  }

  @Override
  public final T with(String name, double[] values) {
    return bind(name, new Binding.Dense(values.clone(), FLAT));
  }

  @Override
  public final T with(String name, double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    double[] values = new double[Math.multiplyExact(rows.length, width)];
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != width) {
        throw Diagnostics.error(
            "the rows given for '"
                + name
                + "' differ in length: rows["
                + row
                + "] has "
                + rows[row].length
                + " values; expected "
                + width
                + ", as in rows[0]");
      }
      System.arraycopy(rows[row], 0, values, row * width, width);
    }
    return bind(name, new Binding.Dense(values, rows.length));
  }

  @Override
  public final T with(String name, Map<?, ? extends Number> values) {
    Map<List<Object>, Double> copy = new LinkedHashMap<>();
    for (Map.Entry<?, ? extends Number> entry : values.entrySet()) {
      if (entry.getValue() == null) {
        throw Diagnostics.error(
            "the value given for '" + name + "' at " + entry.getKey() + " is null");
      }
      if (copy.put(subscripts(name, entry.getKey()), entry.getValue().doubleValue()) != null) {
        throw Diagnostics.error("two values are given for '" + name + "' at " + entry.getKey());
      }
    }
    return bind(name, new Binding.Sparse(copy));
  }

  @Override
  public final T withSet(String name, Collection<?> members) {
    List<List<Object>> copy = new ArrayList<>(members.size());
    for (Object member : members) {
      copy.add(subscripts(name, member));
    }
    return bind(name, new Binding.Members(copy));
  }

  @Override
  public final T withTable(String name, Columns columns) {
    return bind(name, new Binding.Contents(Table.of(name, columns.toMap())));
  }

  @Override
  public final T withTable(String name, Path file) {
    return bind(name, new Binding.TableFile(Objects.requireNonNull(file)));
  }

  private static List<Object> subscripts(String name, Object key) {
    return publishing(() -> Subscripts.of(name, key));
  }
}
