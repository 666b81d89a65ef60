package dev.orthant.ad.plan;

import dev.orthant.ad.graph.Index.Interval;

/**
 * For each element of a plan, a set that covers its variables within one array of them. The set is
 * those v between two limits for which (v − origin) mod step ≤ width. That is enough for some
 * neighbouring rows of a matrix, or some neighbouring columns. A single variable has the step 0.
 */
final class Cover {
  private final int[] starts;

  /** One past the greatest variable, or 0 if there is none. */
  private final int[] ends;

  private final int[] steps;
  private final int[] origins;
  private final int[] widths;

  Cover(int elements) {
    starts = new int[elements];
    ends = new int[elements];
    steps = new int[elements];
    origins = new int[elements];
    widths = new int[elements];
  }

  void clear(int element) {
    ends[element] = 0;
  }

  /** Makes an element's set the variables from first to last at a step. */
  void set(int element, int first, int last, int step) {
    starts[element] = first;
    ends[element] = last + 1;
    setResidues(element, step, first, 0);
  }

  private void setResidues(int element, int step, int origin, int width) {
    boolean all = step > 0 && width >= step - 1;
    steps[element] = all ? 1 : step;
    origins[element] = origin;
    widths[element] = all ? 0 : width;
  }

  /** Widens the set of one element to cover that of another, and returns whether they may meet. */
  boolean add(int to, int from) {
    if (ends[from] == 0) {
      return false;
    }
    if (ends[to] == 0) {
      starts[to] = starts[from];
      ends[to] = ends[from];
      setResidues(to, steps[from], origins[from], widths[from]);
      return false;
    }
    boolean met = mayMeet(to, from);
    starts[to] = Math.min(starts[to], starts[from]);
    ends[to] = Math.max(ends[to], ends[from]);
    if (steps[to] != 1) {
      addResidues(to, from);
    }
    return met;
  }

  /** Takes a finer step or a wider window, whichever lets in fewer variables. */
  private void addResidues(int to, int from) {
    int step = gcd(steps[to], steps[from]);
    int finer = gcd(Math.abs(origins[from] - origins[to]), step);
    int gap = step == 0 ? 0 : Math.floorMod(origins[from] - origins[to], step);
    int forwards = Math.max(widths[to], gap + widths[from]);
    int backwards = Math.max(widths[from], step - gap + widths[to]);
    int width = Math.min(forwards, backwards);
    if (widths[to] + widths[from] == 0 && (width + 1L) * finer >= step) {
      setResidues(to, finer, origins[to], 0);
    } else {
      setResidues(to, step, width == forwards ? origins[to] : origins[from], width);
    }
  }

  boolean mayMeet(int a, int b) {
    if (ends[a] <= starts[b] || ends[b] <= starts[a]) { // An empty set ends at 0.
      return false;
    }
    int step = gcd(steps[a], steps[b]);
    if (step <= 1) {
      return true;
    }
    int gap = Math.floorMod(origins[b] - origins[a], step);
    return gap <= widths[a] || step - gap <= widths[b];
  }

  /** Returns the least and the greatest variable of any of some elements. */
  Interval hull(int[] elements) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int element : elements) {
      if (ends[element] > 0) {
        least = Math.min(least, starts[element]);
        greatest = Math.max(greatest, ends[element] - 1);
      }
    }
    return new Interval(least, greatest);
  }

  private static int gcd(int a, int b) {
    return b <= 1 ? (b == 0 ? a : 1) : gcd(b, a % b);
  }
}
