package dev.orthant.cli.statistics;

import dev.orthant.Errors;
import dev.orthant.Estimate;
import dev.orthant.ModelException;
import dev.orthant.Profile;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import dev.orthant.cli.display.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statistics of a solution, with the derived quantities and the profiles that were wanted. */
public record Findings(Statistics statistics, List<Estimate> derived, List<Profile> profiles) {
  /**
   * Computes them. An expression that fails is reported and left out, so that the rest is not lost.
   *
   * @param errors the kind, or null to read it from the objective
   * @param expressions the quantities to derive, by name
   * @throws IllegalStateException with a message for the user, if there can be no statistics
   */
  public static Findings of(
      Solution solution,
      @Nullable Errors errors,
      Map<String, String> expressions,
      boolean profile,
      Console console) {
    Statistics statistics = errors == null ? solution.statistics() : solution.statistics(errors);
    List<Estimate> derived = new ArrayList<>();
    expressions.forEach(
        (name, expression) -> {
          try {
            derived.add(statistics.derive(name, expression));
          } catch (ModelException e) {
            console.report(e);
          } catch (IllegalStateException e) {
            console.error(String.valueOf(e.getMessage()));
          }
        });
    boolean wanted = profile && solution.status() != Status.INTERRUPTED;
    List<Profile> profiles = wanted ? statistics.profiles() : List.of();
    if (wanted && Thread.interrupted()) {
      console.warning("the profiles were interrupted, so some are missing");
    }
    return new Findings(statistics, List.copyOf(derived), profiles);
  }

  /** What a reader should know before trusting the numbers. */
  public List<String> cautions() {
    Stream<String> ofProfiles = profiles.stream().flatMap(profile -> profile.caution().stream());
    return Stream.concat(statistics.cautions().stream(), ofProfiles).toList();
  }
}
