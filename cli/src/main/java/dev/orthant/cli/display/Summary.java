package dev.orthant.cli.display;

import dev.orthant.Certificate;
import dev.orthant.Evaluations;
import dev.orthant.LocalOptimum;
import dev.orthant.Sense;
import dev.orthant.Solution;
import dev.orthant.Status;
import java.util.List;

/**
 * A solution on one screen: how it ended, the variables, the constraints and the work that it took.
 */
public final class Summary {
  private static final int WIDTH = 88;
  private static final double NEGLIGIBLE = 1e-6;
  static final int DIGITS = 10;
  private static final int MOST_OPTIMA = 10;

  private Summary() {}

  /** The summary, with a final line end. */
  public static String of(Solution solution, Style style) {
    String status = Text.word(solution.status()).replace('_', ' ');
    return (solution.status() == Status.OPTIMAL ? style.good(status) : style.doubtful(status))
        + ": objective = "
        + style.bold(Numbers.brief(solution.objective(), DIGITS))
        + "\n"
        + Text.paragraph(Text.printable(solution.message()), "  ", WIDTH)
        + variables(solution)
        + (solution.problem().constraintNames().isEmpty() ? "" : "\n" + RowListing.of(solution))
        + "\n"
        + style.faint("  " + work(solution))
        + "\n";
  }

  /** The distinct optima that several starts led to, with a final line end. */
  public static String optima(Solution solution, int starts) {
    List<LocalOptimum> optima = solution.optima();
    boolean minimize = solution.problem().sense() == Sense.MINIMIZE;
    String noun = (minimize ? "minim" : "maxim") + (optima.size() == 1 ? "um" : "a");
    Grid grid = new Grid(2);
    int certified = 0;
    for (int i = 0; i < optima.size(); i++) {
      LocalOptimum optimum = optima.get(i);
      certified += optimum.count();
      if (i < MOST_OPTIMA) {
        grid.add(
            Numbers.brief(optimum.solution().objective(), DIGITS),
            "from " + Numbers.count(optimum.count(), "start"));
      }
    }
    if (optima.size() > MOST_OPTIMA) {
      grid.add("...", Numbers.grouped(optima.size() - MOST_OPTIMA) + " more");
    }
    if (certified < starts) {
      grid.add("none", "from " + Numbers.count(starts - certified, "start"));
    }
    return Numbers.grouped(optima.size()) + " distinct " + noun + ":\n" + grid;
  }

  private static String variables(Solution solution) {
    double[] point = solution.point();
    if (point.length == 0) {
      return "";
    }
    double[] lower = solution.problem().lowerBounds();
    double[] upper = solution.problem().upperBounds();
    double[] multipliers = solution.boundMultipliers();
    List<String> names = solution.problem().names();
    Listing listing =
        new Listing(solution.problem().variables(), point) {
          @Override
          protected String[] row(int i) {
            String remark = remark(point[i], lower[i], upper[i], multipliers[i]);
            return new String[] {names.get(i), Numbers.brief(point[i], DIGITS), remark};
          }
        };
    Grid grid = new Grid(3);
    listing.addTo(grid);
    return "\n" + grid;
  }

  private static String remark(double value, double lower, double upper, double multiplier) {
    if (lower == upper) {
      return "fixed";
    } else if (multiplier == 0 && value != lower && value != upper) {
      return "";
    }
    String side = value - lower <= upper - value ? "lower" : "upper";
    boolean touches = Math.min(value - lower, upper - value) <= NEGLIGIBLE * (1 + Math.abs(value));
    return (touches ? "at" : "near")
        + " its "
        + side
        + " bound, multiplier "
        + Numbers.brief(multiplier, 6);
  }

  private static String work(Solution solution) {
    Evaluations evaluations = solution.evaluations();
    Certificate certificate = solution.certificate();
    int active = certificate.activeBounds();
    return (active == 0 ? "" : Numbers.count(active, "active bound") + "; ")
        + Numbers.count(solution.iterations(), "iteration")
        + ", "
        + Numbers.count(evaluations.gradients(), "gradient")
        + ", "
        + unlessNone(evaluations.hessianProducts(), "Hessian product")
        + unlessNone(evaluations.hessians(), "Hessian")
        + unlessNone(evaluations.factorizations(), "factorisation")
        + Numbers.brief(Numbers.seconds(solution.time()), 2)
        + " s";
  }

  /** A solve uses products with the Hessian, or the assembled matrix and its factors, or both. */
  private static String unlessNone(long count, String noun) {
    return count == 0 ? "" : Numbers.count(count, noun) + ", ";
  }
}
