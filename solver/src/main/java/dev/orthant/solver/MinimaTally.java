package dev.orthant.solver;

import dev.orthant.solver.Minima.Minimum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the runs of a multistart into distinct minima. Runs are counted in the order of their
 * starts, whichever ends first, so that the outcome does not depend on the threads.
 */
final class MinimaTally {
  private final double[] start;
  private final double tolerance;
  private final double closeness;
  private final Map<Integer, @Nullable Result> early = new HashMap<>();
  private final List<Minimum> distinct = new ArrayList<>();
  private @Nullable Result best;
  private int counted;

  MinimaTally(double[] start, double tolerance) {
    this.start = start;
    this.tolerance = tolerance;
    closeness = Math.sqrt(tolerance);
  }

  /** Takes the result from start k, or null if the objective is undefined there. */
  synchronized void add(int k, @Nullable Result result) {
    early.put(k, result);
    while (early.containsKey(counted)) {
      Result due = early.remove(counted++);
      if (due != null) {
        count(due);
      }
    }
  }

  synchronized @Nullable Result best() {
    return best;
  }

  synchronized List<Minimum> distinct() {
    distinct.sort(Comparator.comparingDouble(minimum -> minimum.result().objective()));
    return distinct;
  }

  private void count(Result result) {
    if (best == null
        || rank(result) > rank(best)
        || (rank(result) == rank(best) && score(result) < score(best))) {
      best = result;
    }
    if (result.status() != Status.OPTIMAL) {
      return;
    }
    for (int m = 0; m < distinct.size(); m++) {
      Result known = distinct.get(m).result();
      if (isSamePoint(known, result)) {
        Result lower = result.objective() < known.objective() ? result : known;
        distinct.set(m, new Minimum(lower, distinct.get(m).count() + 1));
        return;
      }
    }
    distinct.add(new Minimum(result, 1));
  }

  private int rank(Result result) {
    return switch (result.status()) {
      case UNBOUNDED -> 3;
      case OPTIMAL -> 2;
      default -> result.violation() <= tolerance ? 1 : 0;
    };
  }

  /** Among runs that found no feasible point, the objective means nothing. */
  private double score(Result result) {
    return rank(result) == 0 ? result.violation() : result.objective();
  }

  /** Compares each variable in its own terms, or in those of its start if it ends near zero. */
  private boolean isSamePoint(Result a, Result b) {
    for (int i = 0; i < start.length; i++) {
      double typical = start[i] == 0 ? 1 : Math.min(1, Math.abs(start[i]));
      double size = Math.max(Math.max(Math.abs(a.value(i)), Math.abs(b.value(i))), typical);
      if (Math.abs(a.value(i) - b.value(i)) > closeness * size) {
        return false;
      }
    }
    return true;
  }
}
