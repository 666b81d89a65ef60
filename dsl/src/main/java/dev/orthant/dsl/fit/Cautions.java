package dev.orthant.dsl.fit;

import dev.orthant.Estimate;
import dev.orthant.Solution;
import dev.orthant.Status;
import dev.orthant.ad.Residuals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words for the circumstances in which standard errors mean less than they seem to. */
final class Cautions {
  private static final int MOST_NAMED = 5;

  private enum Concern {
    NO_FREEDOM,
    INERT,
    ENTANGLED,
    HELD,
    NEAR_BOUND
  }

  private Cautions() {}

  /**
   * Lists the cautions, the gravest first.
   *
   * @param inert the positions of the parameters that are unidentified even on their own
   */
  static List<String> of(
      Solution solution, List<Estimate> estimates, BitSet inert, @Nullable Residuals residuals) {
    double[] lower = solution.problem().lowerBounds();
    double[] upper = solution.problem().upperBounds();
    Map<Concern, List<String>> concerned = new EnumMap<>(Concern.class);
    for (int i = 0; i < estimates.size(); i++) {
      Estimate estimate = estimates.get(i);
      boolean crosses = estimate.lower95() < lower[i] || estimate.upper95() > upper[i];
      Concern concern =
          switch (estimate.standing()) {
            case NO_DEGREES_OF_FREEDOM -> Concern.NO_FREEDOM;
            case UNIDENTIFIED -> inert.get(i) ? Concern.INERT : Concern.ENTANGLED;
            case AT_LOWER_BOUND, AT_UPPER_BOUND -> Concern.HELD;
            case ESTIMATED -> crosses ? Concern.NEAR_BOUND : null;
            case FIXED -> null;
          };
      if (concern != null) {
        concerned.computeIfAbsent(concern, key -> new ArrayList<>()).add(estimate.name());
      }
    }
    List<String> cautions = new ArrayList<>();
    if (solution.status() != Status.OPTIMAL) {
      cautions.add("The solve did not end at an optimum, and standard errors hold only at one.");
      concerned.remove(Concern.INERT);
      concerned.remove(Concern.ENTANGLED);
    }
    concerned.forEach((concern, names) -> cautions.add(sentence(concern, names)));
    if (residuals != null && hasPenalties(residuals.observed())) {
      cautions.add("Some squares hold no data, as in a penalty. They count as observations too.");
    }
    return List.copyOf(cautions);
  }

  private static String sentence(Concern concern, List<String> names) {
    String named = listed(names);
    return switch (concern) {
      case NO_FREEDOM -> "There are no more observations than parameters, so the noise is unknown.";
      case INERT ->
          ("The fit does not respond to " + named + " here. If it should, start nearer to the")
              + " answer, or give bounds and try several starts.";
      case ENTANGLED ->
          ("The data cannot identify " + named + ": other values fit as well.")
              + " Fix a parameter, simplify the model, or add data.";
      case HELD ->
          (names.size() == 1 ? "A bound holds " : "Bounds hold ")
              + (named + ", which the other errors treat as fixed.");
      case NEAR_BOUND ->
          ("A bound lies inside the interval of " + named)
              + ", where the symmetric interval is only a rough guide.";
    };
  }

  private static boolean hasPenalties(double[] observed) {
    int unobserved = 0;
    for (double value : observed) {
      unobserved += Double.isNaN(value) ? 1 : 0;
    }
    return unobserved > 0 && unobserved < observed.length;
  }

  /** "a", "a and b", or "a, b, c, d, e and 12 more". */
  private static String listed(List<String> all) {
    List<String> names = new ArrayList<>(all.subList(0, Math.min(MOST_NAMED, all.size())));
    if (all.size() > MOST_NAMED) {
      names.add((all.size() - MOST_NAMED) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
  }
}
