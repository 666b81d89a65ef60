package dev.orthant.spark;

import dev.orthant.Diagnostic;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.cli.Main;
import dev.orthant.cli.display.Console;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What {@code spark-submit} runs: the ordinary {@code solve}, {@code eval} or {@code check}, with
 * the first {@code --table NAME=PATH} read by Spark.
 */
public final class Submit {
  private static final String TABLE = "--table";
  private static final List<String> COMMANDS = List.of("solve", "eval", "check");

  private Submit() {}

  public static void main(String[] words) {
    int code = run(Console.system(), words);
    if (SparkSession.getActiveSession().isDefined()) {
      SparkSession.active().stop();
    }
    if (code != 0) { // A cluster manager takes any call of exit for a failure.
      System.exit(code);
    }
  }

  /** Obeys one command line, and returns its exit code. */
  static int run(Console console, String... words) {
    List<String> rest = new ArrayList<>();
    for (String word : words) {
      rest.addAll(word.startsWith(TABLE + "=") ? List.of(word.split("=", 2)) : List.of(word));
    }
    if (rest.isEmpty() || !COMMANDS.contains(rest.get(0))) {
      rest.add(0, "solve");
    }
    int flag = rest.indexOf(TABLE);
    String binding = flag < 0 || flag + 1 == rest.size() ? "" : rest.get(flag + 1);
    if (flag >= 0 && !binding.isEmpty()) {
      rest.subList(flag, flag + 2).clear();
    }
    return Main.run(console, file -> load(file, binding), rest.toArray(String[]::new));
  }

  private static Model load(Path file, String binding) {
    String[] nameAndPath = binding.split("=", 2);
    if (nameAndPath.length < 2) {
      throw error("say which table Spark is to read, as in --table obs=events.parquet");
    }
    SparkModel model = SparkModel.load(file);
    SparkSession spark =
        SparkSession.builder()
            .appName("orthant " + file.getFileName())
            .config("spark.sql.csv.parser.columnPruning.enabled", false)
            .config("spark.sql.session.timeZone", "UTC")
            .getOrCreate();
    try {
      return model.withTable(nameAndPath[0], read(spark.read(), nameAndPath[1]));
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      throw error(
          "cannot read "
              + nameAndPath[1]
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** A row of text that has the wrong number of cells is an error, and not a row of nulls. */
  private static Dataset<Row> read(DataFrameReader reader, String path) {
    String name = path.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz|\\.bz2)?/*$", "");
    if (!name.endsWith(".csv") && !name.endsWith(".tsv")) {
      return reader.parquet(path);
    }

    return reader
        .option("header", true)
        .option("sep", name.endsWith(".tsv") ? "\t" : ",")
        .option("escape", "\"")
        .option("inferSchema", true)
        .option("enforceSchema", false)
        .option("mode", "FAILFAST")
        .csv(path);
  }

  private static ModelException error(String message) {
    return new ModelException(
        List.of(new Diagnostic(Diagnostic.Severity.ERROR, "", 0, 0, message, "")));
  }
}
