package dev.orthant.cli.report;

import dev.orthant.Fit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The observations of a fit, or of one of its groups, as they are drawn.
 *
 * @param at the predictor, or the number of the observation if there is no one predictor
 * @param errorBars NaN where the model gives none
 * @param residuals over their error bars, or else weighted, if the weights differ
 */
@SuppressWarnings("ArrayRecordComponent")
record FitPoints(
    double[] at,
    double[] observed,
    double[] fitted,
    double[] errorBars,
    double[] residuals,
    String residualName) {

  /** Blanks the terms that are not data: a penalty observes nothing, and nor does a weight of 0. */
  static FitPoints of(Fit fit) {
    double[] observed = fit.observed();
    double[] weights = fit.weights();
    double[] bars = fit.errorBars();
    double[] residuals = fit.residuals();
    Arrays.setAll(observed, i -> weights[i] == 0 ? Double.NaN : observed[i]);
    int[] data =
        IntStream.range(0, weights.length).filter(i -> !Double.isNaN(observed[i])).toArray();
    boolean barred = Arrays.stream(data).allMatch(i -> bars[i] > 0);
    boolean weighted = Arrays.stream(data).anyMatch(i -> weights[i] != weights[data[0]]);
    for (int i = 0; i < residuals.length; i++) {
      double scale = barred ? 1 / bars[i] : weighted ? Math.sqrt(weights[i]) : 1;
      residuals[i] = Double.isNaN(observed[i]) ? Double.NaN : scale * residuals[i];
    }
    double[] fitted = fit.fitted();
    return new FitPoints(
        fit.predictor().map(Fit.Predictor::values).orElseGet(() -> Series.numbered(fitted).xs()),
        observed,
        fitted,
        bars,
        residuals,
        barred ? "residual / σ" : weighted ? "residual · √w" : "residual");
  }

  FitPoints subset(int[] members) {
    return new FitPoints(
        Series.pick(at, members),
        Series.pick(observed, members),
        Series.pick(fitted, members),
        Series.pick(errorBars, members),
        Series.pick(residuals, members),
        residualName);
  }

  int size() {
    return at.length;
  }

  Series data() {
    return new Series(at, observed);
  }

  /** Whether each observation is a yes or a no. */
  boolean isBinary() {
    return Arrays.stream(observed).allMatch(y -> y == 0 || y == 1 || Double.isNaN(y));
  }

  /** Whether all have one fitted value, as when a distribution is fitted to a sample. */
  boolean isLevel() {
    return Arrays.stream(fitted).filter(Double::isFinite).distinct().limit(2).count() < 2;
  }

  boolean hasErrorBars() {
    return Arrays.stream(errorBars).anyMatch(bar -> bar > 0);
  }

  /** The ends of the error bars on one side, given as 1 or −1. */
  double[] barEnds(int side) {
    return IntStream.range(0, size()).mapToDouble(i -> observed[i] + side * errorBars[i]).toArray();
  }
}
