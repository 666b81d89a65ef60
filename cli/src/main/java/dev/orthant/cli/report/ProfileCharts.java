package dev.orthant.cli.report;

import dev.orthant.Profile;
import dev.orthant.Statistics;
import dev.orthant.cli.report.Chart.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each profile beside the parabola that its standard error assumes. */
final class ProfileCharts {
  private static final int MOST = 12;

  /** The top of a chart, as a multiple of the deviance that ends the interval. */
  private static final double HEADROOM = 1.6;

  private static final double OPEN_REACH = 3;

  private ProfileCharts() {}

  static void addTo(Html page, List<Profile> profiles, Statistics statistics) {
    page.markup("<div class=\"charts\">\n");
    for (Profile profile : profiles.subList(0, Math.min(MOST, profiles.size()))) {
      figure(profile, statistics.estimate(profile.name()).standardError()).addTo(page);
    }
    page.markup("</div>");
    page.note(
        "The deviance says how much worse the fit is when one parameter is held at another value"
            + " and the rest are fitted again. The 95% interval ends where it crosses the level"
            + " line. The standard error can be trusted as far as the profile follows the parabola."
            + (profiles.size() > MOST
                ? " The first " + MOST + " of " + profiles.size() + " are drawn."
                : ""));
  }

  private static Figure figure(Profile profile, double error) {
    double top = HEADROOM * profile.threshold();
    double[] values = profile.values();
    double[] deviances = profile.deviances();
    double estimate = profile.estimate();
    double[] ends = {profile.lower95(), profile.upper95()};
    Axis along = along(profile, top);
    double from = Math.max(along.low(), Arrays.stream(values).min().orElse(estimate));
    double to = Math.min(along.high(), Arrays.stream(values).max().orElse(estimate));
    Chart chart =
        new Chart(Shape.HALF, along, Axis.linear("deviance", new double[] {0, top}))
            .guide(profile.threshold(), profile.threshold())
            .line(
                Series.sampled(x -> Math.pow((x - estimate) / error, 2), along.low(), along.high()),
                "edge",
                1)
            .line(
                Series.sampled(x -> interpolated(values, deviances, estimate, x), from, to),
                "curve",
                0)
            .dots(new Series(ends, new double[] {profile.threshold(), profile.threshold()}), 0);
    return new Figure(profile.name(), chart).key("curve", 0, "profile").key("edge", 1, "parabola");
  }

  /** The values whose deviance shows. An open end is followed only as far as the other suggests. */
  private static Axis along(Profile profile, double top) {
    double[] values = profile.values();
    double[] deviances = profile.deviances();
    double[] ends = {profile.lower95(), profile.upper95()};
    double reach =
        Arrays.stream(ends)
            .filter(Double::isFinite)
            .map(end -> OPEN_REACH * Math.abs(end - profile.estimate()))
            .filter(distance -> distance > 0)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    double[] near =
        IntStream.range(0, values.length)
            .filter(k -> deviances[k] <= top && Math.abs(values[k] - profile.estimate()) <= reach)
            .mapToDouble(k -> values[k])
            .toArray();
    return Axis.linear(profile.name(), near, ends).stretchedTowards(values);
  }

  /** The signed root of the deviance is nearly straight, so it is what is interpolated. */
  private static double interpolated(
      double[] values, double[] deviances, double estimate, double x) {
    int right = 1;
    while (right < values.length - 1 && values[right] < x) {
      right++;
    }
    if (right >= values.length) {
      return Double.NaN;
    }
    double low = signedRoot(deviances[right - 1], values[right - 1] - estimate);
    double high = signedRoot(deviances[right], values[right] - estimate);
    double share = (x - values[right - 1]) / (values[right] - values[right - 1]);
    return Math.pow(low + share * (high - low), 2);
  }

  private static double signedRoot(double deviance, double side) {
    return Math.copySign(Math.sqrt(Math.max(0, deviance)), side);
  }
}
