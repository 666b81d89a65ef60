package dev.orthant.cli.statistics;

import dev.orthant.Estimate;
import dev.orthant.Profile;
import dev.orthant.Statistics;
import java.util.List;
import java.util.stream.Stream;

/** The statistics of a solution, with the derived quantities and the profiles that were wanted. */
public record Findings(Statistics statistics, List<Estimate> derived, List<Profile> profiles) {
  /** What a reader should know before trusting the numbers. */
  public List<String> cautions() {
    Stream<String> ofProfiles = profiles.stream().flatMap(profile -> profile.caution().stream());
    return Stream.concat(statistics.cautions().stream(), ofProfiles).toList();
  }
}
