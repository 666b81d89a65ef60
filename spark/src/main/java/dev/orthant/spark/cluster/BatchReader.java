package dev.orthant.spark.cluster;

import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;

import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.spark.split.SplitModel;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;

/** Turns the columns that a model reads into batches. A null becomes a missing value, never 0. */
final class BatchReader implements Serializable {
  private static final long serialVersionUID = 1;

  /** A batch, and all that its sweeps store, should fit in a processor's last cache. */
  static final int ROWS_PER_BATCH = 1 << 14;

  private static final double MICROSECONDS_PER_DAY = 86_400e6;

  private final String table;
  private final ArrayList<String> names = new ArrayList<>();
  private final boolean[] isText;
  private final boolean skipsMissing;

  BatchReader(Dataset<Row> rows, SplitModel model) {
    table = model.table();
    skipsMissing = model.skipsMissing() && !model.columns().isEmpty();
    Map<String, Object> all = new LinkedHashMap<>();
    Arrays.stream(rows.columns()).forEach(name -> all.put(name, new double[0]));
    try {
      Table headings = Table.of(table, all);
      model.columns().stream()
          .map(used -> headings.column(used).name())
          .distinct()
          .forEach(names::add);
    } catch (TableException e) {
      throw LoadedTable.placed(e, null);
    }
    if (names.isEmpty()) { // A model may only count the rows.
      names.add(rows.columns()[0]);
    }
    isText = new boolean[names.size()];
    for (int k = 0; k < isText.length; k++) {
      isText[k] = rows.schema().apply(names.get(k)).dataType() instanceof StringType;
    }
  }

  /** A table with these columns and no rows. */
  Table empty() {
    return batch(table, new double[names.size()][0], new String[names.size()][0], 0, 0).table();
  }

  JavaRDD<RowBatch> read(Dataset<Row> rows) {
    Column[] columns = names.stream().map(name -> converted(rows, name)).toArray(Column[]::new);
    // Spark's internal rows are read without a box for each cell.
    return rows.select(columns)
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitionsWithIndex(this::batches, true);
  }

  /** Dates and times are days since 1970, as they are in a file. */
  private Column converted(Dataset<Row> rows, String name) {
    Column column = functions.col("`" + name.replace("`", "``") + "`");
    DataType type = rows.schema().apply(name).dataType();
    if (type instanceof StringType) {
      return functions.trim(column);
    } else if (type instanceof NumericType || type instanceof BooleanType) {
      return column.cast(DataTypes.DoubleType);
    } else if (type instanceof DateType) {
      return unix_date(column).cast(DataTypes.DoubleType);
    } else if (type instanceof TimestampType) {
      return unix_micros(column).divide(MICROSECONDS_PER_DAY);
    }
    String remedy = type instanceof TimestampNTZType ? "timestamp" : "a number or a string";
    throw Diagnostic.error(
            null, "column '" + name + "' of '" + table + "' has the type " + type.simpleString())
        .withHint("cast it to " + remedy + " first")
        .toException();
  }

  private Iterator<RowBatch> batches(int partition, Iterator<InternalRow> rows) {
    return new Iterator<>() {
      private long read;

      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public RowBatch next() {
        String place =
            table + " (partition " + partition + (read == 0 ? ")" : ", after row " + read + ")");
        RowBatch batch = take(place, rows);
        read += batch.rows + batch.skipped;
        return batch;
      }
    };
  }

  private RowBatch take(String place, Iterator<InternalRow> rows) {
    double[][] numbers = new double[names.size()][];
    String[][] texts = new String[names.size()][];
    Arrays.setAll(numbers, k -> new double[isText[k] ? 0 : ROWS_PER_BATCH]);
    Arrays.setAll(texts, k -> new String[isText[k] ? ROWS_PER_BATCH : 0]);
    Map<UTF8String, String> labels = new HashMap<>();
    int count = 0;
    long skipped = 0;
    while (count < ROWS_PER_BATCH && rows.hasNext()) {
      InternalRow row = rows.next();
      boolean missing = false;
      for (int k = 0; k < isText.length; k++) {
        if (isText[k]) {
          texts[k][count] = row.isNullAt(k) ? "" : label(row.getUTF8String(k), labels);
          missing |= texts[k][count].isEmpty();
        } else {
          numbers[k][count] = row.isNullAt(k) ? Double.NaN : row.getDouble(k);
          missing |= !Double.isFinite(numbers[k][count]);
        }
      }
      if (missing && skipsMissing) {
        skipped++;
      } else {
        count++;
      }
    }
    return batch(place, numbers, texts, count, skipped);
  }

  /** One string for each label. Spark reuses the memory of a cell, so a key is a copy. */
  private static String label(UTF8String cell, Map<UTF8String, String> labels) {
    String label = labels.get(cell);
    if (label == null) {
      label = cell.toString();
      labels.put(cell.copy(), label);
    }
    return label;
  }

  private RowBatch batch(
      String place, double[][] numbers, String[][] texts, int count, long skipped) {
    LinkedHashMap<String, Object> columns = new LinkedHashMap<>();
    for (int k = 0; k < isText.length; k++) {
      columns.put(
          names.get(k),
          isText[k] ? Arrays.copyOf(texts[k], count) : Arrays.copyOf(numbers[k], count));
    }
    return new RowBatch(place, columns, count, skipped);
  }
}
