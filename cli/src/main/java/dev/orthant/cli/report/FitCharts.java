package dev.orthant.cli.report;

import dev.orthant.Curve;
import dev.orthant.Fit;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.report.Chart.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the figures that show a fit: one curve, a panel for each group, or no curve at all. */
final class FitCharts {
  private static final int FEWEST_OBSERVED = 3;
  private static final int MOST_PANELS = 60;

  /** No further panel is drawn once the page has this many characters. */
  private static final int FULL_PAGE = 500_000;

  /**
   * One curve has a point for each pixel, so that a narrow peak shows. Several share the points.
   */
  private static final int CURVE_POINTS = 800;

  private static final int FEWEST_CURVE_POINTS = 80;

  private final Fit fit;
  private final FitPoints points;
  private final String response;
  private final boolean binary;
  private final List<String> labels;
  private final int[] groups;

  FitCharts(Fit fit) {
    this.fit = fit;
    points = FitPoints.of(fit);
    response = fit.response().orElse("observed");
    binary = points.isBinary();
    labels = fit.grouping().map(Fit.Grouping::labels).orElse(List.of());
    groups = fit.grouping().map(Fit.Grouping::groups).orElse(new int[0]);
  }

  /** Whether the terms compare something with data, as those of Rosenbrock's function do not. */
  static boolean hasData(Fit fit) {
    long distinct =
        Arrays.stream(fit.observed())
            .filter(Double::isFinite)
            .distinct()
            .limit(FEWEST_OBSERVED)
            .count();
    return distinct == FEWEST_OBSERVED || (distinct > 1 && fit.response().isPresent());
  }

  long observations() {
    return Arrays.stream(points.observed()).filter(Double::isFinite).count();
  }

  /** The sum of the squared residuals over their error bars, or NaN if there are none. */
  double chiSquare() {
    return points.hasErrorBars()
        ? Arrays.stream(points.residuals()).filter(Double::isFinite).map(r -> r * r).sum()
        : Double.NaN;
  }

  void addTo(Html page) {
    List<String> notes = new ArrayList<>();
    page.markup("<div class=\"charts\">\n");
    Fit.Predictor predictor = fit.predictor().orElse(null);
    if (predictor != null) {
      addCurves(page, Axis.suiting(predictor.name(), points.at()), notes);
    } else if (points.isLevel()) {
      addCurves(page, Axis.counting("observation", points.at()), notes);
    } else {
      againstFitted().addTo(page);
    }
    page.markup("</div>");
    if (Chart.isCrowded(points.size(), Shape.WIDE)) {
      notes.add(
          "All "
              + Numbers.grouped(points.size())
              + " points are counted: a darker cell holds more.");
    }
    page.note(String.join(" ", notes));
    if (!binary) {
      page.markup("<div class=\"charts\">\n");
      if (!points.isLevel()) {
        residualsByFit().addTo(page);
      }
      histogram().addTo(page);
      page.markup("</div>");
    }
  }

  private void addCurves(Html page, Axis along, List<String> notes) {
    int size = Math.max(FEWEST_CURVE_POINTS, CURVE_POINTS / Math.max(1, labels.size()));
    List<Curve> curves =
        along.kind() == Axis.Kind.LOGARITHMIC
            ? fit.curves(logarithmicGrid(size))
            : fit.curves(size);
    List<FitPanel> panels = new ArrayList<>();
    for (int group = 0; group < Math.max(1, Math.min(labels.size(), MOST_PANELS)); group++) {
      FitPoints members = labels.isEmpty() ? points : points.subset(members(group));
      panels.add(new FitPanel(members, curves.isEmpty() ? null : curves.get(group), along, binary));
    }
    if (labels.size() < 2) {
      panels.get(0).figure("Data and fit", Shape.WIDE, response, 0, 1).addTo(page);
      return;
    }
    (labels.size() <= Chart.COLOURS ? overview(panels, along) : againstFitted()).addTo(page);
    String grouping = fit.grouping().orElseThrow().name();
    int drawn = 0;
    for (; drawn < panels.size() && page.length() < FULL_PAGE; drawn++) {
      int colour = labels.size() <= Chart.COLOURS ? drawn : 0;
      String caption = grouping + ": " + labels.get(drawn);
      panels.get(drawn).figure(caption, Shape.HALF, response, colour, colour).addTo(page);
    }
    explain(panels.subList(0, drawn), notes);
  }

  private void explain(List<FitPanel> panels, List<String> notes) {
    if (panels.size() < labels.size()) {
      notes.add(
          "The first "
              + panels.size()
              + " of "
              + Numbers.grouped(labels.size())
              + " groups have a panel.");
    }
    if (panels.stream().anyMatch(FitPanel::showsErrorBars)) {
      notes.add("Error bars reach one standard deviation, σ.");
    }
    if (panels.stream().anyMatch(FitPanel::hasConfidenceBand)) {
      notes.add("The shaded band is the 95% confidence band of the curve.");
    }
    if (panels.stream().anyMatch(FitPanel::hasPredictionBand)) {
      notes.add("The dashed one is the 95% prediction band, for one new observation.");
    }
    if (binary) {
      notes.add("The dotted line is the share of ones in each tenth of the axis.");
    }
  }

  /** A grid that is even on a logarithmic axis, from the least of the data to the greatest. */
  private double[] logarithmicGrid(int steps) {
    double least = Arrays.stream(points.at()).filter(Double::isFinite).min().orElseThrow();
    double most = Arrays.stream(points.at()).filter(Double::isFinite).max().orElseThrow();
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> Math.min(most, least * Math.pow(most / least, (double) k / steps)))
        .toArray();
  }

  private int[] members(int group) {
    return IntStream.range(0, groups.length).filter(i -> groups[i] == group).toArray();
  }

  /** All groups on one pair of axes, to compare them. */
  private Figure overview(List<FitPanel> panels, Axis along) {
    Axis upright =
        Axis.linear(
            response, points.observed(), points.fitted(), points.barEnds(-1), points.barEnds(1));
    Chart chart = new Chart(Shape.WIDE, along, upright);
    Figure figure = new Figure("Data and fit", chart);
    boolean crowded = Chart.isCrowded(points.size(), Shape.WIDE);
    if (crowded) {
      chart.density(points.data(), Chart.COLOURS - 1);
    }
    for (int group = 0; group < panels.size(); group++) {
      panels.get(group).addCurve(chart, group);
      if (!crowded) {
        panels.get(group).addDots(chart, group);
      }
      figure.key("dots", group, labels.get(group));
    }
    return figure;
  }

  /** What can be drawn of any fit: its points lie along the diagonal if it is good. */
  private Figure againstFitted() {
    Series data = new Series(points.fitted(), points.observed());
    Axis along = Axis.linear("fitted", points.observed(), points.fitted());
    Axis upright = Axis.linear(response, points.observed(), points.fitted());
    Chart chart = new Chart(Shape.WIDE, along, upright).guide(along.low(), along.high());
    Figure figure = new Figure("Data against fitted values", chart);
    if (labels.size() < 2
        || labels.size() > Chart.COLOURS
        || Chart.isCrowded(data.size(), Shape.WIDE)) {
      chart.scatter(data, 0);
    } else {
      for (int group = 0; group < labels.size(); group++) {
        FitPoints members = points.subset(members(group));
        chart.dots(new Series(members.fitted(), members.observed()), group);
        figure.key("dots", group, labels.get(group));
      }
    }
    if (binary) {
      chart.line(data.binned(along, FitPanel.BINS), "shares", 1);
      figure.key("shares", 1, "share of ones");
    }
    return figure;
  }

  private Axis residualAxis() {
    return Axis.linear(points.residualName(), points.residuals()).centred();
  }

  private Figure residualsByFit() {
    Chart chart = new Chart(Shape.HALF, Axis.linear("fitted", points.fitted()), residualAxis());
    chart.guide(0, 0).scatter(new Series(points.fitted(), points.residuals()), 0);
    return new Figure("Residuals against fitted values", chart);
  }

  private Figure histogram() {
    Axis spread = residualAxis();
    double[] counts = new double[Math.min(41, 2 * (int) Math.cbrt(points.size()) + 3)];
    for (double residual : points.residuals()) {
      if (spread.covers(residual)) {
        counts[Math.min(counts.length - 1, (int) (spread.fraction(residual) * counts.length))]++;
      }
    }
    double tallest = Math.max(1, Arrays.stream(counts).max().orElseThrow());
    Axis upright = new Axis("observations", Axis.Kind.COUNT, 0, 1.05 * tallest);
    return new Figure(
        "Distribution of residuals", new Chart(Shape.HALF, spread, upright).bars(counts));
  }
}
