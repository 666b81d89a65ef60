package dev.orthant.cli.statistics;

import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.ModelException;
import dev.orthant.Profile;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Statistics;
import dev.orthant.Status;
import dev.orthant.cli.display.Console;
import dev.orthant.tooling.TimeLimit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The statistics that flags or options ask for.
 *
 * @param plain whether they are asked for outright, as by {@code --stats}
 * @param errors the kind, or null to leave it to the model
 * @param expressions the quantities to derive, by name
 */
public record Request(
    boolean plain, @Nullable Errors errors, Map<String, String> expressions, boolean profile) {
  public static final Request NONE = new Request(false, null, Map.of(), false);

  /** The kinds of errors, as a flag or an option spells them. */
  public static final String KINDS = "scatter, known, likelihood, deviance or sandwich";

  public static Optional<Errors> kindNamed(String word) {
    return Arrays.stream(Errors.values()).filter(k -> k.name().equalsIgnoreCase(word)).findFirst();
  }

  public Request withPlain(boolean changed) {
    return new Request(changed, errors, expressions, profile);
  }

  public Request withErrors(@Nullable Errors changed) {
    return new Request(plain, changed, expressions, profile);
  }

  public Request withExpressions(Map<String, String> changed) {
    return new Request(plain, errors, changed, profile);
  }

  public Request withProfile(boolean changed) {
    return new Request(plain, errors, expressions, changed);
  }

  /**
   * Computes the statistics, if any are wanted. What cannot be had is reported and left out, so
   * that the rest is not lost.
   *
   * @param options those of the solve, whose time limit covers the profiles too
   */
  public @Nullable Findings answer(Solution solution, SolveOptions options, Console console) {
    if (!plain && errors == null && expressions.isEmpty() && !profile) {
      return null;
    }
    Statistics statistics;
    try {
      statistics = errors == null ? solution.statistics() : solution.statistics(errors);
    } catch (IllegalStateException | ModelException unavailable) {
      console.warning(
          Thread.interrupted()
              ? "the statistics were interrupted"
              : String.valueOf(unavailable.getMessage()));
      return null;
    }
    List<Estimate> derived = derived(statistics, console);
    if (!profile || solution.status() == Status.INTERRUPTED) {
      return new Findings(statistics, derived, List.of());
    }
    Supplier<List<Profile>> walk = () -> profiles(statistics, console);
    Optional<Duration> left = options.timeLimit().map(limit -> limit.minus(solution.time()));
    return new Findings(
        statistics, derived, left.map(time -> TimeLimit.within(time, walk)).orElseGet(walk));
  }

  private static List<Profile> profiles(Statistics statistics, Console console) {
    List<Profile> profiles = statistics.profiles();
    if (Thread.interrupted()) {
      console.warning(
          "the profiles were cut short by the time limit or Ctrl-C, so some are missing");
    }
    return profiles;
  }

  private List<Estimate> derived(Statistics statistics, Console console) {
    List<Estimate> derived = new ArrayList<>();
    for (Map.Entry<String, String> entry : expressions.entrySet()) {
      try {
        derived.add(statistics.derive(entry.getKey(), entry.getValue()));
      } catch (ModelException e) {
        console.report(e);
      } catch (IllegalStateException e) {
        console.error(String.valueOf(e.getMessage()));
      }
    }
    return List.copyOf(derived);
  }
}
