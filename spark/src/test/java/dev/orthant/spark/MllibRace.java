package dev.orthant.spark;

import dev.orthant.Evaluator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Fits one logistic regression from a synthetic Parquet table, with Orthant and with MLlib, and
 * prints the passes and the seconds of each. {@code spark/race} runs it.
 */
final class MllibRace {
  private static final int FEATURES = 10;

  /** MLlib's tolerance starts at 1e-8, and is tightened until every coefficient is this near. */
  private static final double ACCURACY = 1e-6;

  private static final String MODEL =
      ("table obs; var b {0.." + FEATURES + "};")
          + ("var eta {r in obs} = b[0] + " + joined(" + ", j -> "b[" + j + "]*r.x" + j) + ";")
          + "minimize sum {r in obs} (softplus(eta[r]) - r.label*eta[r]);";

  @SuppressWarnings("ArrayRecordComponent")
  private record Heat(double[] coefficients, int passes, double seconds) {}

  private final SparkSession spark =
      SparkSession.builder().master("local[*]").config("spark.ui.enabled", false).getOrCreate();

  private MllibRace() {}

  /** Takes the number of rows, and a folder for the tables. */
  public static void main(String[] words) {
    MllibRace race = new MllibRace();
    long rows = Long.parseLong(words[0]);
    System.out.println(
        "| features | solver | passes | seconds | largest error |\n| --- | --- | --- | --- | --- |");
    for (double correlation : new double[] {0, 0.9}) {
      race.warmUp(race.table(Path.of(words[1]), Math.min(rows, 200_000), correlation));
      race.run(race.table(Path.of(words[1]), rows, correlation), correlation);
    }
    race.spark.stop();
  }

  private static String joined(String separator, IntFunction<String> each) {
    return IntStream.rangeClosed(1, FEATURES).mapToObj(each).collect(Collectors.joining(separator));
  }

  /** Normal features, of which every two have the same correlation. */
  private Dataset<Row> table(Path folder, long rows, double correlation) {
    Path file = folder.resolve(rows + "-rows-" + correlation + ".parquet");
    if (!Files.exists(file)) {
      spark.range(0, rows, 1, 8).selectExpr("randn(0) as shared").createOrReplaceTempView("drawn");
      String features =
          joined(
              ", ",
              j ->
                  "sqrt("
                      + correlation
                      + ")*shared + sqrt(1 - "
                      + correlation
                      + ")*randn("
                      + 100 * j
                      + ") as x"
                      + j);
      String eta = "-0.5 + " + joined(" + ", j -> Math.cos(j) + "*x" + j);
      spark
          .sql("select " + features + " from drawn")
          .selectExpr("*", "double(rand(5000) < 1/(1 + exp(-(" + eta + ")))) as label")
          .write()
          .parquet(file.toString());
    }
    return spark.read().parquet(file.toString());
  }

  private void warmUp(Dataset<Row> rows) {
    var unused = List.of(orthant(rows), mllib(rows, 1e-6));
  }

  private void run(Dataset<Row> rows, double correlation) {
    Heat ours = orthant(rows);
    double[] exact = oneNewtonStepOn(rows, ours.coefficients);
    print(correlation, "Orthant", ours, exact);
    for (double tolerance = 1e-8; ; tolerance /= 100) {
      Heat theirs = mllib(rows, tolerance);
      if (error(theirs, exact) <= ACCURACY || tolerance < 1e-15) {
        print(
            correlation, String.format(Locale.ROOT, "MLlib, tol = %.0e", tolerance), theirs, exact);
        return;
      }
    }
  }

  private Heat orthant(Dataset<Row> rows) {
    return timed(() -> SparkModel.parse(MODEL).withTable("obs", rows).compile().solve().point());
  }

  private Heat mllib(Dataset<Row> rows, double tolerance) {
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(joined(",", j -> "x" + j).split(",", -1))
            .setOutputCol("features")
            .transform(rows);
    return timed(
        () -> {
          LogisticRegressionModel fit =
              new LogisticRegression().setTol(tolerance).setMaxIter(1000).fit(assembled);
          return IntStream.rangeClosed(0, FEATURES)
              .mapToDouble(j -> j == 0 ? fit.intercept() : fit.coefficients().apply(j - 1))
              .toArray();
        });
  }

  /** From the file to the coefficients, with nothing cached. A pass is one job. */
  private Heat timed(Supplier<double[]> fit) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    context.getPersistentRDDs().values().forEach(cached -> cached.unpersist(true));
    System.gc();
    int jobs = spark.sparkContext().dagScheduler().numTotalJobs();
    long began = System.nanoTime();
    double[] coefficients = fit.get();
    double seconds = (System.nanoTime() - began) / 1e9;
    return new Heat(
        coefficients, spark.sparkContext().dagScheduler().numTotalJobs() - jobs, seconds);
  }

  /** The reference answer: a Newton step squares the error of a point that is already close. */
  private static double[] oneNewtonStepOn(Dataset<Row> rows, double[] point) {
    Evaluator evaluator = SparkModel.parse(MODEL).withTable("obs", rows).compile().newEvaluator();
    double[] gradient = new double[point.length];
    evaluator.gradient(point, gradient);
    double[][] hessian = new double[point.length][point.length];
    for (int j = 0; j < point.length; j++) {
      evaluator.hessianTimes(
          point, MatrixUtils.createRealIdentityMatrix(point.length).getRow(j), hessian[j]);
    }
    double[] step = MatrixUtils.inverse(MatrixUtils.createRealMatrix(hessian)).operate(gradient);
    return MathArrays.ebeSubtract(point, step);
  }

  private static double error(Heat heat, double[] exact) {
    return MathArrays.distanceInf(heat.coefficients, exact);
  }

  private static void print(double correlation, String solver, Heat heat, double[] exact) {
    String features = correlation == 0 ? "independent" : "correlated by " + correlation;
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %.1f | %.0e |%n",
        features,
        solver,
        heat.passes,
        heat.seconds,
        error(heat, exact));
  }
}
