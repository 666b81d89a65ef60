package dev.orthant.cli.report;

import dev.orthant.cli.report.Axis.Tick;
import java.util.List;
import java.util.Locale;

/**
 * One pair of axes in SVG, and the marks between them.
 *
 * <p>The marks lie in an inner drawing that stretches to the width of the page. Labels are placed
 * by percentages outside it, so that they keep their size on a phone.
 */
final class Chart {
  /** The colours that the style sheet has, as the classes c0, c1 and so on. */
  static final int COLOURS = 8;

  /** The narrowest that any chart is drawn, and the width of a character, in pixels. */
  private static final int PHONE_WIDTH = 250;

  private static final int CHARACTER = 7;

  /** The size of the area between the axes on a wide screen, in pixels. */
  enum Shape {
    WIDE(820, 320),
    WIDE_STRIP(820, 90),
    HALF(380, 200),
    HALF_STRIP(380, 70);

    final int width;
    final int height;

    Shape(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  private final Html marks = new Html();
  private final Shape shape;
  private final Axis x;
  private final Axis y;
  private final List<Tick> columns;
  private final List<Tick> levels;

  Chart(Shape shape, Axis x, Axis y) {
    this.shape = shape;
    this.x = x;
    this.y = y;
    columns = x.ticksWithin(shape.width, tick -> CHARACTER * tick.label().length() + 30);
    levels = y.ticks(Math.max(2, shape.height / 50));
    StringBuilder grid = new StringBuilder();
    levels.forEach(tick -> grid.append("M0 " + tenths(down(tick.value())) + "H" + shape.width));
    columns.forEach(tick -> grid.append("M" + tenths(across(tick.value())) + " 0V" + shape.height));
    path("grid", grid);
  }

  /** Draws each point. */
  Chart dots(Series points, int colour) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < points.size(); i++) {
      if (x.covers(points.x(i)) && y.covers(points.y(i))) {
        path.append('M').append(point(points.x(i), points.y(i))).append("h.01");
      }
    }
    return path((points.size() > 300 ? "dots small " : "dots ") + colour(colour), path);
  }

  /** Draws how many points lie in each small cell, in a space that does not grow with them. */
  Chart density(Series points, int colour) {
    DensityMap map = new DensityMap(shape.width, shape.height);
    for (int i = 0; i < points.size(); i++) {
      if (x.covers(points.x(i)) && y.covers(points.y(i))) {
        map.add(across(points.x(i)), down(points.y(i)));
      }
    }
    for (int shade = 1; shade <= DensityMap.SHADES; shade++) {
      path("cells s" + shade + " " + colour(colour), map.strokes(shade));
    }
    return this;
  }

  /** Draws all points: as dots if they are few, and else as a density that hides no outlier. */
  Chart scatter(Series points, int colour) {
    return isCrowded(points.size(), shape) ? density(points, colour) : dots(points, colour);
  }

  /** Whether so many dots would mostly cover each other. */
  static boolean isCrowded(int points, Shape shape) {
    return points > (shape.width == Shape.WIDE.width ? 2000 : 400);
  }

  /** Draws a line from each point to the given distance above and below it. */
  Chart errorBars(Series points, double[] reach, int colour) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < points.size(); i++) {
      if (x.covers(points.x(i)) && Double.isFinite(points.y(i) + reach[i])) {
        path.append('M').append(point(points.x(i), points.y(i) - reach[i]));
        path.append('V').append(tenths(down(points.y(i) + reach[i])));
      }
    }
    return path("errors " + colour(colour), path);
  }

  /** Joins the points in their order, with a gap wherever one is missing. */
  Chart line(Series points, String style, int colour) {
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (int i = 0; i < points.size(); i++) {
      boolean known = x.covers(points.x(i)) && Double.isFinite(y.fraction(points.y(i)));
      if (known) {
        path.append(joined ? ' ' : 'M').append(point(points.x(i), points.y(i)));
      }
      joined = known;
    }
    return path(style + " " + colour(colour), path);
  }

  /** Fills the space between two curves, wherever both are known. */
  Chart band(double[] at, double[] lower, double[] upper, String style, int colour) {
    StringBuilder path = new StringBuilder();
    for (int from = 0; from < at.length; from++) {
      int to = from;
      while (to < at.length && x.covers(at[to]) && Double.isFinite(lower[to] + upper[to])) {
        path.append(to == from ? 'M' : ' ').append(point(at[to], lower[to]));
        to++;
      }
      for (int i = to - 1; i >= from; i--) {
        path.append(' ').append(point(at[i], upper[i]));
      }
      from = to;
    }
    return path(style + " " + colour(colour), path);
  }

  /** Draws a dashed line across the chart, between the values that it has at the two edges. */
  Chart guide(double atLeft, double atRight) {
    return path(
        "guide", "M0 " + tenths(down(atLeft)) + " " + shape.width + " " + tenths(down(atRight)));
  }

  /** Draws bars of equal width across the chart. */
  Chart bars(double[] heights) {
    StringBuilder path = new StringBuilder();
    double step = (double) shape.width / heights.length;
    for (int k = 0; k < heights.length; k++) {
      path.append('M').append(tenths(k * step + 0.5)).append(' ').append(shape.height);
      path.append('V').append(tenths(down(heights[k]))).append('h').append(tenths(step - 1));
      path.append('V').append(shape.height);
    }
    return path("bars", path);
  }

  Shape shape() {
    return shape;
  }

  /** The room that the labels of the upright axis need, in pixels. */
  int margin() {
    return 30 + CHARACTER * longest(levels);
  }

  /**
   * Writes the chart.
   *
   * @param lowest whether it labels the level axis, for itself and any charts above it
   */
  void addTo(Html page, String description, int margin, boolean lowest) {
    page.markup("<svg role=\"img\" height=\"" + shape.height + "\" aria-label=\"");
    page.text(description).markup("\"><svg preserveAspectRatio=\"none\" viewBox=\"0 0 ");
    page.markup(shape.width + " " + shape.height + "\">" + marks);
    page.markup(
        "\n<path class=\"frame\" d=\"M0 0V" + shape.height + "H" + shape.width + "\"/></svg>");
    for (Tick tick : levels) {
      page.element(
          "text class=\"level\" x=\"-7\" y=\"" + tenths(down(tick.value()) + 4) + "\"",
          tick.label());
    }
    String upright =
        "transform=\"rotate(-90)\" x=\"" + -shape.height / 2 + "\" y=\"" + (12 - margin);
    page.element(
        "text class=\"title\" " + upright + "\"",
        Html.shortened(y.title(), Math.max(13, shape.height / CHARACTER)));
    if (lowest) {
      addColumnLabels(page);
    }
    page.markup("</svg>");
  }

  private void addColumnLabels(Html page) {
    int stride = 1 + columns.size() * (CHARACTER * longest(columns) + 8) / PHONE_WIDTH;
    long belowZero = columns.stream().filter(tick -> tick.value() < 0).count();
    for (int k = 0; k < columns.size(); k++) {
      Tick tick = columns.get(k);
      String place = String.format(Locale.ROOT, "x=\"%.1f%%\"", 100 * x.fraction(tick.value()));
      String spare = (k - belowZero) % stride == 0 ? "" : "class=\"spare\" ";
      page.element("text " + spare + place + " y=\"" + (shape.height + 17) + "\"", tick.label());
    }
    page.element(
        "text class=\"title\" x=\"50%\" y=\"" + (shape.height + 37) + "\"",
        Html.shortened(x.title(), PHONE_WIDTH / CHARACTER));
  }

  private static int longest(List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }

  private Chart path(String classes, CharSequence path) {
    if (!path.isEmpty()) {
      marks.markup("\n<path class=\"" + classes + "\" d=\"" + path + "\"/>");
    }
    return this;
  }

  static String colour(int colour) {
    return "c" + colour % COLOURS;
  }

  private double across(double value) {
    return shape.width * x.fraction(value);
  }

  /**
   * A value far off the chart, as at a pole, is brought nearer, where it is clipped just as well.
   */
  private double down(double value) {
    return shape.height * (1 - Math.max(-10, Math.min(11, y.fraction(value))));
  }

  private String point(double xValue, double yValue) {
    return tenths(across(xValue)) + " " + tenths(down(yValue));
  }

  private static double tenths(double pixels) {
    return Math.rint(10 * pixels) / 10;
  }
}
