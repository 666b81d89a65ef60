package dev.orthant.ad.graph;

import dev.orthant.ad.graph.Recurrence.Part;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link Recurrence}, each after all that add to the elements which it reads. */
public final class StepOrder {
  static final StepOrder NONE = new StepOrder(0);

  private static final byte NEW = 0;
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  /** Step k is term terms[k] of part parts[k]. */
  public final int[] parts;

  public final int[] terms;

  private StepOrder(int steps) {
    parts = new int[steps];
    terms = new int[steps];
  }

  /**
   * Sorts the steps by a depth-first search with its own stack. Returns null if it meets a cycle.
   *
   * @param reads for each part and each of its loads, the element that each term reads
   */
  static @Nullable StepOrder of(int elements, List<Part> parts, List<int[][]> reads) {
    int[] starts = new int[elements + 1];
    StepOrder byElement = byElement(parts, starts);
    StepOrder sorted = new StepOrder(starts[elements]);
    int[][][] loads = reads.toArray(new int[0][][]);
    int[] next = starts.clone();
    byte[] marks = new byte[elements];
    int[] path = new int[elements];
    int count = 0;
    for (int root = 0; root < elements; root++) {
      path[0] = root;
      for (int depth = marks[root] == NEW ? 0 : -1; depth >= 0; ) {
        int element = path[depth];
        int step = next[element];
        if (step == starts[element + 1]) {
          marks[element] = DONE;
          depth--;
          continue;
        }
        marks[element] = OPEN;
        int missing = firstMissing(loads[byElement.parts[step]], byElement.terms[step], marks);
        if (missing < 0) {
          sorted.parts[count] = byElement.parts[step];
          sorted.terms[count++] = byElement.terms[step];
          next[element]++;
        } else if (marks[missing] == OPEN) {
          return null;
        } else {
          path[++depth] = missing;
        }
      }
    }
    return sorted;
  }

  private static int firstMissing(int[][] loads, int term, byte[] marks) {
    for (int[] load : loads) {
      if (marks[load[term]] != DONE) {
        return load[term];
      }
    }
    return -1;
  }

  /** Sorts the steps by the element that they add to, and writes where each element's start. */
  private static StepOrder byElement(List<Part> parts, int[] starts) {
    for (Part part : parts) {
      for (int element : part.target().positions()) {
        starts[element]++;
      }
    }
    for (int element = 1; element < starts.length; element++) {
      starts[element] += starts[element - 1];
    }
    StepOrder steps = new StepOrder(starts[starts.length - 1]);
    for (int p = parts.size() - 1; p >= 0; p--) {
      int[] targets = parts.get(p).target().positions();
      for (int t = targets.length - 1; t >= 0; t--) {
        int place = --starts[targets[t]];
        steps.parts[place] = p;
        steps.terms[place] = t;
      }
    }
    return steps;
  }
}
