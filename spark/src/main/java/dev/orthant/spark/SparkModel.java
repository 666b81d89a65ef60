package dev.orthant.spark;

import static java.util.Objects.requireNonNull;

import dev.orthant.Columns;
import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.spark.cluster.ClusterInstance;
import dev.orthant.spark.cluster.ModelRecipe;
import dev.orthant.tooling.Published;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Model}, one of whose tables may be a Spark {@link Dataset}. It is immutable.
 *
 * <pre>{@code
 * Solution fit = SparkModel.load(path).withTable("obs", rows).compile().solve();
 * }</pre>
 *
 * <p>The rows stay on the executors. Everything else that is bound to the model, and the other
 * files that it reads, are copied to them.
 */
public final class SparkModel implements Model {
  private record Distributed(String table, Dataset<Row> rows) {}

  private final Model local;
  private final ModelRecipe recipe;
  private final @Nullable Distributed distributed;

  private SparkModel(Model local, ModelRecipe recipe, @Nullable Distributed distributed) {
    this.local = local;
    this.recipe = recipe;
    this.distributed = distributed;
  }

  /** Reads a model from text, which may read no file. */
  public static SparkModel parse(String text) {
    return new SparkModel(Model.parse(text), new ModelRecipe(files -> Model.parse(text)), null);
  }

  /** Reads a model from a file on the driver. The paths in it are relative to that file. */
  public static SparkModel load(Path file) {
    String name = ModelRecipe.nameOf(file);
    return new SparkModel(
        Model.load(file), new ModelRecipe(files -> Model.load(files.apply(name))), null);
  }

  /**
   * Binds a table to rows in Spark, in place of any file that the model names for it.
   *
   * @throws IllegalStateException if another table is already bound to a {@code Dataset}
   */
  public SparkModel withTable(String name, Dataset<Row> rows) {
    if (distributed != null && !distributed.table.equals(name)) {
      throw new IllegalStateException(
          "only one table can be a Dataset, and '"
              + distributed.table
              + "' is; join the two in Spark");
    }
    return new SparkModel(local, recipe, new Distributed(name, rows));
  }

  /**
   * Reads the table into the executors' caches, and compiles the objective there. The problem's
   * starts and bounds can be changed, but its data cannot: change those here, and compile again.
   */
  @Override
  public Problem compile() {
    return distributed == null
        ? local.compile()
        : ClusterInstance.compile(
            Published.script(local), recipe, distributed.table, distributed.rows);
  }

  private SparkModel then(ModelRecipe.Step step) {
    return new SparkModel(step.apply(local, Path::of), recipe.then(step), distributed);
  }

  @Override
  public SparkModel with(String name, double value) {
    return then((model, files) -> model.with(name, value));
  }

  @Override
  public SparkModel with(String name, String value) {
    return then((model, files) -> model.with(name, value));
  }

  @Override
  public SparkModel with(String name, double[] values) {
    double[] copy = values.clone();
    return then((model, files) -> model.with(name, copy));
  }

  @Override
  public SparkModel with(String name, double[][] rows) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    return then((model, files) -> model.with(name, copy));
  }

  @Override
  public SparkModel with(String name, Map<?, ? extends Number> values) {
    Map<?, ? extends Number> copy = new LinkedHashMap<>(values);
    return then((model, files) -> model.with(name, copy));
  }

  @Override
  public SparkModel withSet(String name, Collection<?> members) {
    List<?> copy = new ArrayList<>(members);
    return then((model, files) -> model.withSet(name, copy));
  }

  @Override
  public SparkModel withTable(String name, Columns columns) {
    Map<String, Object> copy = new LinkedHashMap<>(columns.toMap());
    return then((model, files) -> model.withTable(name, columnsOf(copy))).localising(name);
  }

  @Override
  public SparkModel withTable(String name, Path file) {
    String place = ModelRecipe.nameOf(file);
    return then((model, files) -> model.withTable(name, files.apply(place))).localising(name);
  }

  /** A table that is bound again is no longer the Dataset. */
  private SparkModel localising(String table) {
    return distributed != null && distributed.table.equals(table)
        ? new SparkModel(local, recipe, null)
        : this;
  }

  private static Columns columnsOf(Map<String, Object> arrays) {
    Columns columns = null;
    for (Map.Entry<String, Object> column : arrays.entrySet()) {
      String name = column.getKey();
      if (column.getValue() instanceof double[] numbers) {
        columns = columns == null ? Columns.of(name, numbers) : columns.and(name, numbers);
      } else {
        String[] texts = (String[]) column.getValue();
        columns = columns == null ? Columns.of(name, texts) : columns.and(name, texts);
      }
    }
    return requireNonNull(columns);
  }

  @Override
  public SparkModel withData(Path file) {
    String place = ModelRecipe.nameOf(file);
    return then((model, files) -> model.withData(files.apply(place)));
  }

  @Override
  public SparkModel withObjective(String name) {
    return then((model, files) -> model.withObjective(name));
  }

  @Override
  public String text() {
    return local.text();
  }
}
