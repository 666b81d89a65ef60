package dev.orthant.cli.command;

import dev.orthant.Curve;
import dev.orthant.Errors;
import dev.orthant.Fit;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.cli.io.Content;
import dev.orthant.cli.io.FittedCsv;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.cli.statistics.Request;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the flags ask of the statistics. They are checked before the solve, and answered after it.
 */
final class StatisticsFlags {
  private static final int MOST_POINTS = 1_000_000;

  private final Console console;
  private final Request request;
  private final @Nullable Function<Fit, List<Curve>> grid;
  private boolean failed;

  StatisticsFlags(Arguments arguments, Console console) {
    this.console = console;
    String kind = arguments.text(Flag.ERRORS);
    request =
        new Request(
            arguments.has(Flag.STATS) || arguments.has(Flag.FITTED),
            kind == null ? null : errors(kind),
            arguments.pairs(Flag.DERIVE),
            arguments.has(Flag.PROFILE));
    String places = arguments.text(Flag.GRID);
    grid = places == null ? null : grid(places);
    if (grid != null && !arguments.has(Flag.FITTED)) {
      throw new UsageException(Flag.GRID + " needs " + Flag.FITTED + " FILE to write to");
    }
    Path fitted = arguments.file(Flag.FITTED);
    Path output = arguments.file(Flag.OUTPUT);
    if (fitted != null
        && output != null
        && fitted.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
      throw new UsageException(Flag.FITTED + " and " + Flag.OUTPUT + " need different files");
    }
  }

  private static Errors errors(String text) {
    return Request.kindNamed(text)
        .orElseThrow(() -> FlagValues.bad(Flag.ERRORS, Request.KINDS, text));
  }

  private static Function<Fit, List<Curve>> grid(String text) {
    double[] parts =
        Arrays.stream(text.split(":", -1))
            .mapToDouble(part -> Objects.requireNonNullElse(FlagValues.number(part), Double.NaN))
            .toArray();
    int points = (int) parts[parts.length - 1];
    if ((parts.length != 1 && parts.length != 3)
        || !Arrays.stream(parts).allMatch(Double::isFinite)
        || points != parts[parts.length - 1]
        || points < 2
        || points > MOST_POINTS) {
      throw FlagValues.bad(Flag.GRID, "N or FROM:TO:N, with N from 2 to 1000000", text);
    }
    if (parts.length == 1) {
      return fit -> fit.curves(points);
    }
    double[] values = new double[points];
    Arrays.setAll(values, k -> (parts[0] * (points - 1 - k) + parts[1] * k) / (points - 1));
    return fit -> fit.curves(values);
  }

  /** The statistics, if they are wanted and can be had. The solution is shown either way. */
  @Nullable Findings findings(Solution solution, SolveOptions options) {
    Findings findings = request.answer(solution, options, console);
    failed = findings != null && findings.derived().size() < request.expressions().size();
    return findings;
  }

  /** Whether an expression to derive had an error. */
  boolean failed() {
    return failed;
  }

  /** The table of fitted values, or null once it has been said why there is none. */
  @Nullable Content fitted(Solution solution, @Nullable Findings findings) {
    Fit fit =
        (findings == null ? solution.regression() : findings.statistics().regression())
            .orElse(null);
    if (fit == null) {
      console.error(Flag.FITTED + " finds no observed and fitted values in this objective");
      return null;
    }
    if (grid == null) {
      return FittedCsv.atData(fit);
    }
    List<Curve> curves = grid.apply(fit);
    if (curves.isEmpty()) {
      console.error(Flag.GRID + " needs a fit that is a function of one numeric column of a table");
      return null;
    }
    return FittedCsv.onGrid(fit, curves);
  }
}
