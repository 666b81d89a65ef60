package dev.orthant.cli.statistics;

import dev.orthant.Estimate;
import dev.orthant.Estimate.Standing;
import dev.orthant.Profile;
import dev.orthant.cli.display.Numbers;

/** What the terminal and the page both say about statistics. */
public final class Wording {
  private Wording() {}

  /** Six significant digits, or as many more as reach the second digit of the error. */
  public static int digits(Estimate estimate) {
    return digits(estimate.value(), estimate.standardError());
  }

  private static int digits(double value, double error) {
    double needed = 2 + Math.log10(Math.abs(value) / error);
    return needed > 6 ? (int) Math.min(Math.ceil(needed), 12) : 6;
  }

  public static String interval(Estimate estimate) {
    int digits = digits(estimate);
    return Numbers.brief(estimate.lower95(), digits)
        + " to "
        + Numbers.brief(estimate.upper95(), digits);
  }

  public static String interval(Profile profile) {
    double width = (profile.upper95() - profile.lower95()) / 4;
    int digits = digits(profile.estimate(), width);
    return end(profile.lower95(), digits) + " to " + end(profile.upper95(), digits);
  }

  private static String end(double value, int digits) {
    return Double.isNaN(value) ? "?" : Numbers.brief(value, digits);
  }

  /** What stands in place of a standard error. */
  public static String reason(Standing standing) {
    return switch (standing) {
      case ESTIMATED -> "";
      case FIXED -> "fixed";
      case AT_LOWER_BOUND -> "at its lower bound";
      case AT_UPPER_BOUND -> "at its upper bound";
      case UNIDENTIFIED -> "not identified by the data";
      case NO_DEGREES_OF_FREEDOM -> "no degrees of freedom";
      case DIVERGENT -> "runs to infinity";
      case CONSTRAINED -> "set by the constraints";
    };
  }
}
