package dev.orthant.cli.statistics;

import dev.orthant.Estimate;
import dev.orthant.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;

/** The correlations among those estimates that have standard errors. */
public final class Correlations {
  public record Pair(String first, String second, double correlation) {}

  private final Statistics statistics;
  private final List<Integer> positions = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  public Correlations(Statistics statistics) {
    this.statistics = statistics;
    List<Estimate> estimates = statistics.estimates();
    for (int i = 0; i < estimates.size(); i++) {
      Estimate estimate = estimates.get(i);
      if (estimate.standing() == Estimate.Standing.ESTIMATED) {
        positions.add(i);
        names.add(estimate.name());
      }
    }
  }

  public List<String> names() {
    return names;
  }

  public double at(int row, int column) {
    return row == column ? 1 : statistics.correlation(positions.get(row), positions.get(column));
  }

  /** The pairs whose correlations are largest in size, the largest first. */
  public List<Pair> strongest(int count) {
    Comparator<Pair> bySize = Comparator.comparingDouble(pair -> Math.abs(pair.correlation()));
    PriorityQueue<Pair> best = new PriorityQueue<>(bySize);
    for (int row = 0; row < names.size(); row++) {
      for (int column = 0; column < row; column++) {
        best.add(new Pair(names.get(column), names.get(row), at(row, column)));
        if (best.size() > count) {
          best.remove();
        }
      }
    }
    return best.stream().sorted(bySize.reversed()).toList();
  }

  /** Three decimals, after a minus sign or a space. */
  public static String format(double correlation) {
    return String.format(Locale.ROOT, "% .3f", Math.rint(1000 * correlation) / 1000 + 0.0);
  }
}
