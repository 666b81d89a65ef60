package dev.orthant.spark.cluster;

import dev.orthant.dsl.lower.Compilation;
import dev.orthant.table.column.Table;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Some consecutive rows of one partition, as primitive columns. */
final class RowBatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** What messages call these rows. */
  private final String name;

  private final Map<String, Object> columns;
  final int rows;

  /** How many rows before or among these were left out for their missing values. */
  final long skipped;

  /** It lasts while Spark keeps the batch in memory, and memory is not short. */
  private transient @Nullable SoftReference<Compilation.Result> plan;

  /** Takes a {@code double[]} or a {@code String[]} for each column. */
  RowBatch(String name, Map<String, Object> columns, int rows, long skipped) {
    this.skipped = skipped;
    this.name = name;
    this.columns = columns;
    this.rows = rows;
  }

  Table table() {
    return Table.of(name, columns);
  }

  boolean isFull() {
    return rows == BatchReader.ROWS_PER_BATCH;
  }

  boolean hasText() {
    return columns.values().stream().anyMatch(String[].class::isInstance);
  }

  synchronized Compilation.Result plan(Supplier<Compilation.Result> compile) {
    Compilation.Result kept = plan == null ? null : plan.get();
    if (kept == null) {
      kept = compile.get();
      plan = new SoftReference<>(kept);
    }
    return kept;
  }
}
