package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.StepOrder;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.ArrayList;
import java.util.List;

/**
 * The derivative L of a recurrence's right-hand side by its own state. Its entries are listed in
 * the order of the steps, in which L is strictly triangular.
 */
final class Feedback {
  /** For each kernel, the stores that write its slopes into one array. */
  final List<List<Store>> stores = new ArrayList<>();

  /** Entry e is slopes[slots[e]], in row rows[e] and column columns[e]. */
  private final int[] rows;

  private final int[] columns;
  private final int[] slots;

  /** Whether each element of the state follows from the one before alone, as most often. */
  private final boolean chain;

  Feedback(List<Kernel> kernels, StepOrder order) {
    int[][] targets = new int[kernels.size()][];
    int[][][] reads = new int[kernels.size()][][];
    int[] firstSlots = new int[kernels.size()];
    int count = 0;
    for (int p = 0; p < targets.length; p++) {
      Kernel kernel = kernels.get(p);
      List<Store> slopes = new ArrayList<>();
      List<int[]> read = new ArrayList<>();
      List<Port> inputs = kernel.activePorts();
      int[] gradient = kernel.gradient();
      firstSlots[p] = count;
      for (int k = 0; k < gradient.length; k++) {
        if (kernel.feedsBack(inputs.get(k)) && !kernel.terms.isZero(gradient[k])) {
          Index places = Index.strided(count, 1, kernel.count());
          slopes.add(new Store(gradient[k], new Port(Space.ENTRIES, Space.SLOPES, places)));
          read.add(inputs.get(k).index().positions());
          count = Math.addExact(count, kernel.count());
        }
      }
      stores.add(slopes);
      targets[p] = kernel.output.index().positions();
      reads[p] = read.toArray(new int[0][]);
    }
    rows = new int[count];
    columns = new int[count];
    slots = new int[count];
    for (int step = 0, e = 0; step < order.parts.length; step++) {
      int p = order.parts[step];
      int t = order.terms[step];
      for (int k = 0; k < reads[p].length; k++, e++) {
        rows[e] = targets[p][t];
        columns[e] = reads[p][k][t];
        slots[e] = firstSlots[p] + k * targets[p].length + t;
      }
    }
    chain = count > 0 && isChain();
  }

  private boolean isChain() {
    for (int e = 0; e < slots.length; e++) {
      if (slots[e] != e || columns[e] != columns[0] + e || rows[e] != columns[e] + 1) {
        return false;
      }
    }
    return true;
  }

  int entries() {
    return slots.length;
  }

  /** Replaces v by (I − L)⁻¹v. */
  void solve(double[] slopes, double[] v, boolean careful) {
    if (chain && !careful) {
      alongChain(slopes, v);
    } else {
      substitute(rows, columns, 0, 1, slopes, v, careful);
    }
  }

  /** Replaces v by (I − L′)⁻¹v. */
  void solveTransposed(double[] slopes, double[] v, boolean careful) {
    if (chain && !careful) {
      backAlongChain(slopes, v);
    } else {
      substitute(columns, rows, slots.length - 1, -1, slopes, v, careful);
    }
  }

  private void alongChain(double[] slopes, double[] v) {
    int first = rows[0];
    double sum = v[first - 1];
    for (int e = 0; e < slopes.length; e++) {
      sum = v[first + e] + slopes[e] * sum;
      v[first + e] = sum;
    }
  }

  private void backAlongChain(double[] slopes, double[] v) {
    int first = columns[0];
    double sum = v[first + slopes.length];
    for (int e = slopes.length - 1; e >= 0; e--) {
      sum = v[first + e] + slopes[e] * sum;
      v[first + e] = sum;
    }
  }

  /** Most often an entry reads what the last one wrote, so that sum is kept in a register. */
  private void substitute(
      int[] to, int[] from, int first, int stride, double[] slopes, double[] v, boolean careful) {
    int written = -1;
    double sum = 0;
    for (int k = 0, e = first; k < slots.length; k++, e += stride) {
      double source = from[e] == written ? sum : v[from[e]];
      double slope = slopes[slots[e]];
      written = to[e];
      sum = v[written] + (careful ? SpecialFunctions.scale(slope, source) : slope * source);
      v[written] = sum;
    }
  }
}
