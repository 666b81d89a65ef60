package dev.orthant.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * One axis of a chart.
 *
 * @param low the value at its start, or the logarithm of that value
 * @param high likewise at its end
 */
record Axis(String title, Kind kind, double low, double high) {
  private static final double MARGIN = 0.04;

  /** Differences of values up to this size cannot overflow. */
  private static final double LARGEST = 1e300;

  enum Kind {
    LINEAR,
    /** Linear, with ticks at whole numbers only. */
    COUNT,
    LOGARITHMIC
  }

  record Tick(double value, String label) {}

  /** A linear axis that covers every series. */
  static Axis linear(String title, double[]... series) {
    return covering(title, false, series);
  }

  /** An axis of whole numbers that covers them all. */
  static Axis counting(String title, double[] counts) {
    Axis linear = linear(title, counts);
    return new Axis(title, Kind.COUNT, linear.low, linear.high);
  }

  /** A logarithmic axis that covers the positive values. */
  static Axis logarithmic(String title, double[] values) {
    return covering(title, true, values);
  }

  /** A logarithmic axis if that spreads the values out, as with doses, and else a linear one. */
  static Axis suiting(String title, double[] values) {
    Axis linear = linear(title, values);
    int crowded = 0;
    for (double value : values) {
      if (value <= 0) {
        return linear;
      }
      crowded += linear.fraction(value) < MARGIN + 0.1 ? 1 : 0;
    }
    Axis logarithmic = logarithmic(title, values);
    return 2L * crowded > values.length && logarithmic.high - logarithmic.low > 2
        ? logarithmic
        : linear;
  }

  private static Axis covering(String title, boolean logarithmic, double[]... series) {
    double least = LARGEST;
    double most = -LARGEST;
    for (double[] values : series) {
      for (double value : values) {
        if (Math.abs(value) < LARGEST && (value > 0 || !logarithmic)) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }
    if (least > most) {
      return new Axis(title, logarithmic ? Kind.LOGARITHMIC : Kind.LINEAR, 0, 1);
    }
    if (logarithmic) {
      double low = Math.log10(least);
      double high = Math.log10(most);
      double margin = Math.max(MARGIN * (high - low), (1.2 - (high - low)) / 2);
      return new Axis(title, Kind.LOGARITHMIC, low - margin, high + margin);
    }
    double size = Math.max(-least, most);
    boolean flat = most - least < Math.max(1e-12 * size, 1 / LARGEST);
    double margin = flat ? (size < 1 / LARGEST ? 1 : size / 10) : MARGIN * (most - least);
    return new Axis(title, Kind.LINEAR, least - margin, most + margin);
  }

  /** This linear axis, widened to have zero in its middle, and room for a dot at each end. */
  Axis centred() {
    double reach = 1.1 * Math.max(-low, high);
    return new Axis(title, kind, -reach, reach);
  }

  /** This linear axis, grown by up to a quarter at each end to take in more values. */
  Axis stretchedTowards(double[]... series) {
    double[][] all = Arrays.copyOf(series, series.length + 1);
    double margin = (high - low) * MARGIN / (1 + 2 * MARGIN);
    all[series.length] = new double[] {low + margin, high - margin};
    Axis wanted = linear(title, all);
    double room = (high - low) / 4;
    return new Axis(
        title, kind, Math.max(wanted.low, low - room), Math.min(wanted.high, high + room));
  }

  boolean covers(double value) {
    return Math.abs(fraction(value) - 0.5) <= 0.5;
  }

  /** How far along the axis a value lies: from 0 to 1 if it is on the axis at all. */
  double fraction(double value) {
    return ((kind == Kind.LOGARITHMIC ? Math.log10(value) : value) - low) / (high - low);
  }

  /** As many round values as suit an axis of this length, given the room that each label takes. */
  List<Tick> ticksWithin(int pixels, ToIntFunction<Tick> room) {
    int wanted = pixels / 75;
    while (wanted > 2 && ticks(wanted).stream().mapToInt(room).sum() > pixels) {
      wanted--;
    }
    return ticks(wanted);
  }

  /** Round values on the axis, about so many of them, and enough to show its scale. */
  List<Tick> ticks(int wanted) {
    List<Tick> ticks = ticksAbout((high - low) / wanted);
    if (ticks.size() > 1) {
      return ticks;
    }
    return kind == Kind.LOGARITHMIC && high - low < 2
        ? ticksWithinDecades()
        : ticksAbout((high - low) / (2 * wanted));
  }

  private List<Tick> ticksWithinDecades() {
    List<Tick> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(low); decade <= high; decade++) {
      for (int lead : new int[] {1, 2, 5}) {
        double value = lead * Math.pow(10, decade);
        if (covers(value)) {
          ticks.add(new Tick(value, Html.number(value, 3)));
        }
      }
    }
    return ticks;
  }

  private List<Tick> ticksAbout(double spacing) {
    double step = roundStep(spacing);
    if (kind != Kind.LINEAR) {
      step = Math.max(1, step);
    }
    double size = Math.max(-low, high);
    int digits = Math.min(15, Math.max(7, 2 + (int) Math.ceil(Math.log10(size / step + 1))));
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step); (double) k * step <= high; k++) {
      double at = (double) k * step;
      double value = kind == Kind.LOGARITHMIC ? Math.pow(10, at) : at;
      boolean far = kind == Kind.LOGARITHMIC && size >= 5;
      ticks.add(new Tick(value, far ? powerOfTen((int) at) : Html.number(value, digits)));
    }
    return ticks;
  }

  private static String powerOfTen(int exponent) {
    StringBuilder power = new StringBuilder("10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> power.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return exponent == 0 ? "1" : power.toString();
  }

  /** The nearest of 1, 2 and 5 times a power of ten. */
  private static double roundStep(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    double lead = step / power;
    return power * (lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7 ? 5 : 10);
  }
}
