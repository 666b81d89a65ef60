package dev.orthant.spark;

import dev.orthant.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One local Spark for all the tests, and one synthetic table for it and for a single machine. */
final class Cluster {
  static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", 2)
          .getOrCreate();

  private static final StructType SCHEMA =
      StructType.fromDDL("x double, z double, y double, hit double, sigma double, site string");

  private static final List<Row> ROWS = draw(600);

  private Cluster() {}

  private static List<Row> draw(int count) {
    Random random = new Random(17);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int site = i < 400 ? random.nextInt(2) : 2; // Early partitions never see the last site.
      double x = 4 * random.nextDouble();
      double z = random.nextGaussian();
      double sigma = 0.1 + 0.1 * random.nextDouble();
      double y = (2 + site) * Math.exp(-0.7 * x) + sigma * random.nextGaussian();
      double hit = random.nextDouble() < 1 / (1 + Math.exp(1 - 0.6 * x - z)) ? 1 : 0;
      rows.add(RowFactory.create(x, z, y, hit, sigma, List.of("north", "east", "west").get(site)));
    }
    return rows;
  }

  static Dataset<Row> rows(int partitions) {
    return rows(ROWS, partitions);
  }

  static Dataset<Row> rows(List<Row> rows, int partitions) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(SPARK.sparkContext());
    return SPARK.createDataFrame(context.parallelize(rows, partitions), SCHEMA);
  }

  /** The table, with one row replaced. */
  static Dataset<Row> rowsWith(int index, Object... cells) {
    List<Row> changed = new ArrayList<>(ROWS);
    changed.set(index, RowFactory.create(cells));
    return rows(changed, 3);
  }

  static Columns columns() {
    Columns columns =
        Columns.of("site", ROWS.stream().map(row -> row.getString(5)).toArray(String[]::new));
    for (int k = 0; k < 5; k++) {
      int column = k;
      columns =
          columns.and(
              SCHEMA.fieldNames()[k],
              ROWS.stream().mapToDouble(row -> row.getDouble(column)).toArray());
    }
    return columns;
  }
}
