package dev.orthant.dsl.fit;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.fit.form.ArrayFunction;
import dev.orthant.dsl.fit.form.ObjectiveForm;
import dev.orthant.dsl.fit.form.Observations;
import dev.orthant.dsl.fit.form.Squares;
import dev.orthant.table.column.TableColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/**
 * The observed and fitted values of a solution, and the fitted curve between them. Nobody changes
 * the arrays, and one thread uses it at a time.
 */
public final class Regression {
  private final @Nullable Observations observations;
  private final @Nullable ArrayFunction mean;
  private final double[] point;
  public final double[] observed;
  public final double[] fitted;
  public final double[] residuals;
  public final double[] weights;
  private @Nullable Design design;

  private Regression(
      @Nullable Observations observations, @Nullable Squares squares, double[] point) {
    this.observations = observations;
    this.point = point;
    int count = squares != null ? squares.weights().length : requireNonNull(observations).size();
    mean = observations == null ? null : observations.fitted();
    observed = observations == null ? filled(count, Double.NaN) : observations.observed();
    fitted = mean == null ? observed : mean.values(point);
    Arrays.setAll(fitted, i -> Double.isNaN(observed[i]) ? Double.NaN : fitted[i]);
    residuals =
        squares != null
            ? squares.residuals().values(point)
            : MathArrays.ebeSubtract(observed, fitted);
    weights = squares != null ? squares.weights() : filled(count, 1);
  }

  /** The fit at a solution, or null if the objective shows no observed and fitted values. */
  public static @Nullable Regression of(ObjectiveForm form, double[] point) {
    Observations observations = form.observations();
    boolean shown = observations != null || form.squares() != null;
    return shown ? new Regression(observations, form.squares(), point) : null;
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  /** The parts that the columns play, or null if the squares do not show what was observed. */
  public @Nullable Design design() {
    if (design == null && observations != null) {
      design = new Design(observations, point, fitted, weights);
    }
    return design;
  }

  /** One less the residuals' sum of squares over the observations' about their mean, unweighted. */
  public double rSquared() {
    int[] counted = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    double centre = Arrays.stream(counted).mapToDouble(i -> observed[i]).average().orElse(0);
    double total = Arrays.stream(counted).mapToDouble(i -> Math.pow(observed[i] - centre, 2)).sum();
    double left = Arrays.stream(counted).mapToDouble(i -> residuals[i] * residuals[i]).sum();
    return total > 0 ? 1 - left / total : Double.NaN;
  }

  /** The standard deviation of each observation, if the model gives them unequal or known ones. */
  public double[] errorBars(@Nullable Inference inference) {
    boolean given =
        inference != null
            && (inference.kind() == ErrorModel.KNOWN
                || inference.interpretation.isLikelihood()
                || !isEvenlyWeighted());
    return given ? deviations(inference) : filled(weights.length, Double.NaN);
  }

  private boolean isEvenlyWeighted() {
    return Arrays.stream(weights).filter(weight -> weight != 0).distinct().limit(2).count() < 2;
  }

  private double[] deviations(@Nullable Inference inference) {
    double variance = inference == null ? Double.NaN : inference.unitVariance();
    return Arrays.stream(weights).map(w -> w > 0 ? Math.sqrt(variance / w) : Double.NaN).toArray();
  }

  /** The fit at each observation. */
  public Band atData(@Nullable Inference inference) {
    Design roles = design();
    TableColumn predictor = roles == null ? null : roles.predictor();
    double[] at =
        predictor == null
            ? filled(fitted.length, Double.NaN)
            : requireNonNull(roles).numbers(predictor);
    return band(null, at, fitted, mean, deviations(inference), inference);
  }

  /**
   * The curve of each group, or none if the fit is not a function of one predictor.
   *
   * @param grid gives the values of the predictor, from the range that it has in the group
   */
  public List<Band> curves(
      Function<DoubleSummaryStatistics, double[]> grid, @Nullable Inference inference) {
    Design roles = design();
    if (roles == null || !roles.hasCurves()) {
      return List.of();
    }
    TableColumn predictor = requireNonNull(roles.predictor());
    TableColumn grouping = roles.grouping();
    List<String> labels = grouping == null ? null : roles.labels(grouping).values();
    double[] x = roles.numbers(predictor);
    double[] deviations = deviations(inference);
    List<Band> bands = new ArrayList<>();
    for (int[] group : roles.members()) {
      double[] at = grid.apply(Arrays.stream(group).mapToDouble(i -> x[i]).summaryStatistics());
      ArrayFunction curve = requireNonNull(observations).varied(group[0], predictor, at);
      // Unequal weights do not say how widely a new observation scatters.
      boolean even = Arrays.stream(group).allMatch(i -> weights[i] == weights[group[0]]);
      double[] noise = filled(at.length, even ? deviations[group[0]] : Double.NaN);
      String label = labels == null ? null : labels.get(bands.size());
      bands.add(band(label, at, curve.values(point), curve, noise, inference));
    }
    return bands;
  }

  private Band band(
      @Nullable String group,
      double[] at,
      double[] values,
      @Nullable ArrayFunction function,
      double[] noise,
      @Nullable Inference inference) {
    int count = at.length;
    if (inference == null || function == null) {
      double[] unknown = filled(count, Double.NaN);
      return new Band(group, at, values, unknown, unknown, unknown, unknown);
    }
    double[] errors =
        inference.covariance.standardErrors(count, direction -> function.slopes(point, direction));
    forgetDivergent(errors, values, function, inference);
    Link link = requireNonNull(observations).areMeansOfFamily() ? Link.of(observed) : Link.IDENTITY;
    double[] lower = new double[count];
    double[] upper = new double[count];
    for (int i = 0; i < count; i++) {
      lower[i] = link.move(values[i], -inference.quantile * errors[i]);
      upper[i] = link.move(values[i], inference.quantile * errors[i]);
      noise[i] = inference.quantile * Math.hypot(errors[i], noise[i]);
    }
    return new Band(group, at, values, errors, lower, upper, noise);
  }

  /**
   * A value that rests on an estimate that runs to infinity has no slope left to give its error.
   */
  private void forgetDivergent(
      double[] errors, double[] values, ArrayFunction function, Inference inference) {
    for (int variable = 0; variable < point.length; variable++) {
      if (inference.determination(variable) == Determination.DIVERGENT) {
        double[] back = inference.covariance.regressionOn(variable);
        double[] without = function.values(inference.around.moved(point, -point[variable], back));
        Arrays.setAll(
            errors,
            i ->
                Precision.equalsWithRelativeTolerance(without[i], values[i], 1e-4)
                    ? errors[i]
                    : Double.NaN);
      }
    }
  }

  /** The scale on which a band is symmetric, so that it stays among the values a mean can take. */
  private enum Link {
    IDENTITY,
    LOG,
    LOGIT;

    static Link of(double[] observed) {
      if (Arrays.stream(observed).allMatch(y -> y == 0 || y == 1)) {
        return LOGIT;
      }
      return Arrays.stream(observed).allMatch(y -> y >= 0) ? LOG : IDENTITY;
    }

    double move(double mean, double step) {
      if (this == LOGIT && mean > 0 && mean < 1) {
        return 1 / (1 + (1 - mean) / mean * Math.exp(-step / (mean * (1 - mean))));
      }
      return this != IDENTITY && mean > 0 ? mean * Math.exp(step / mean) : mean + step;
    }
  }
}
