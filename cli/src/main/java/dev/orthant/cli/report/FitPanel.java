package dev.orthant.cli.report;

import dev.orthant.Curve;
import dev.orthant.cli.report.Chart.Shape;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** One group's data with its curve and bands, over its residuals. */
final class FitPanel {
  private static final int MOST_ERROR_BARS = 150;

  /** Yes-or-no data say little one by one, so their share is drawn in this many bins. */
  static final int BINS = 10;

  private final FitPoints points;
  private final @Nullable Curve curve;
  private final Axis along;
  private final boolean binary;

  /**
   * Takes what to draw.
   *
   * @param curve null if the fit has values only at the data, which are then joined
   */
  FitPanel(FitPoints points, @Nullable Curve curve, Axis along, boolean binary) {
    this.points = points;
    this.curve = curve;
    this.along = along;
    this.binary = binary;
  }

  /** The whole panel. It has a key if it is wide; narrow ones share a note. */
  Figure figure(String caption, Shape shape, String response, int dataColour, int fitColour) {
    Chart chart = new Chart(shape, along, responseAxis(response));
    Figure figure = new Figure(caption, chart);
    // A dense cloud would hide the bands, and light dots would be dimmed by them.
    boolean crowded = Chart.isCrowded(points.size(), shape);
    if (crowded) {
      chart.density(points.data(), dataColour);
    }
    addPredictionBand(chart, fitColour, crowded);
    addCurve(chart, fitColour);
    if (!crowded) {
      addDots(chart, dataColour);
    }
    if (binary) {
      chart.line(points.data().binned(along, BINS), "shares", dataColour);
    } else {
      figure.below(
          residuals(shape == Shape.WIDE ? Shape.WIDE_STRIP : Shape.HALF_STRIP, dataColour));
    }
    if (shape == Shape.WIDE) {
      addKey(figure, dataColour, fitColour);
    }
    return figure;
  }

  private Axis responseAxis(String title) {
    Axis data =
        Axis.linear(
            title, points.observed(), points.fitted(), points.barEnds(-1), points.barEnds(1));
    return curve == null
        ? data
        : data.stretchedTowards(
            inRange(curve.fitted()),
            inRange(curve.lower95()),
            inRange(curve.upper95()),
            inRange(curve.predictionLower95()),
            inRange(curve.predictionUpper95()));
  }

  private void addPredictionBand(Chart chart, int colour, boolean crowded) {
    if (curve != null) {
      double[] at = inRange(curve.at());
      if (!crowded) {
        chart.band(at, curve.predictionLower95(), curve.predictionUpper95(), "prediction", colour);
      }
      chart.line(new Series(at, curve.predictionLower95()), "edge", colour);
      chart.line(new Series(at, curve.predictionUpper95()), "edge", colour);
    }
  }

  /** Draws the fit in its confidence band. */
  void addCurve(Chart chart, int colour) {
    if (curve == null) {
      Series fitted = new Series(points.at(), points.fitted());
      chart.line(fitted.binned(along, Shape.WIDE.width / 2), "curve", colour);
    } else {
      double[] at = inRange(curve.at());
      chart.band(at, curve.lower95(), curve.upper95(), "confidence", colour);
      chart.line(new Series(at, curve.fitted()), "curve", colour);
    }
  }

  void addDots(Chart chart, int colour) {
    if (showsErrorBars()) {
      chart.errorBars(points.data(), points.errorBars(), colour);
    }
    chart.dots(points.data(), colour);
  }

  /** Blanks the values of the curve that lie beyond this group's data. */
  private double[] inRange(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(points.at()).filter(Double::isFinite).summaryStatistics();
    double[] at = curve == null ? values : curve.at();
    double[] kept = new double[values.length];
    Arrays.setAll(
        kept, k -> at[k] < range.getMin() || at[k] > range.getMax() ? Double.NaN : values[k]);
    return kept;
  }

  private Chart residuals(Shape shape, int colour) {
    return new Chart(shape, along, Axis.linear(points.residualName(), points.residuals()).centred())
        .guide(0, 0)
        .scatter(new Series(points.at(), points.residuals()), colour);
  }

  private void addKey(Figure figure, int dataColour, int fitColour) {
    figure.key("dots", dataColour, showsErrorBars() ? "data ± σ" : "data");
    if (binary) {
      figure.key("shares", dataColour, "share of ones");
    }
    figure.key("curve", fitColour, "fit");
    if (hasConfidenceBand()) {
      figure.key("confidence", fitColour, "95% confidence");
    }
    if (hasPredictionBand()) {
      figure.key("prediction", fitColour, "95% prediction");
    }
  }

  boolean showsErrorBars() {
    return points.hasErrorBars() && points.size() <= MOST_ERROR_BARS;
  }

  boolean hasConfidenceBand() {
    return curve != null && Arrays.stream(curve.lower95()).anyMatch(Double::isFinite);
  }

  boolean hasPredictionBand() {
    return curve != null && Arrays.stream(curve.predictionLower95()).anyMatch(Double::isFinite);
  }
}
