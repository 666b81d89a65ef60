package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.graph.Index.Interval;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.run.Buffers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The variables that each element of a plan may depend on. The variables are cut into the arrays
 * that kernels read, such as a layer's weights and its biases, and each array has a {@link Cover}.
 *
 * <p>An element is <em>tangled</em> if some variable may reach it by more than one path. The
 * elements are the positions of the active buffers, then the tape's terms, and then one spare.
 */
final class Supports {
  /** Beyond this many covers, or this many sets in all, the last arrays share a cover. */
  private static final int MOST_COVERS = 8;

  private static final int MOST_SETS = 1 << 22;

  /** The operations that the entries of the Hessian would take, as far as they are counted. */
  double assemblyCost;

  private final int[] offsets;

  /** The first variable of each cover, and then their count. */
  private final int[] cuts;

  private final Cover[] covers;
  private final int[] paths;
  private final boolean[] tangled;

  Supports(Buffers buffers, List<Kernel> kernels, int tapeTerms) {
    offsets = buffers.offsets();
    int elements = term(tapeTerms) + 1;
    paths = new int[elements];
    tangled = new boolean[elements];
    cuts = cuts(kernels, dimension(), Math.min(MOST_COVERS, MOST_SETS / elements));
    covers = new Cover[cuts.length - 1];
    for (int c = 0; c < covers.length; c++) {
      covers[c] = new Cover(elements);
      for (int v = cuts[c]; v < cuts[c + 1]; v++) {
        covers[c].set(v, v, v, 0);
      }
    }
    Arrays.fill(paths, 0, dimension(), 1);
  }

  /** Cuts before each run of variables that kernels read across. Any cuts would be correct. */
  private static int[] cuts(List<Kernel> kernels, int dimension, int most) {
    BitSet joined = new BitSet(); // Bit v joins the variables v and v + 1.
    for (Kernel kernel : kernels) {
      for (Port port : kernel.activePorts()) {
        if (port.buffer() == Buffers.VARIABLES) {
          Interval span = port.index().span(0, kernel.count());
          joined.set(span.lowest(), span.highest());
        }
      }
    }
    IntList cuts = new IntList();
    cuts.add(0);
    int v = joined.nextSetBit(joined.nextClearBit(0));
    for (; v > 0 && cuts.size() < most; v = joined.nextSetBit(joined.nextClearBit(v))) {
      cuts.add(v);
    }
    cuts.add(dimension);
    return cuts.toArray();
  }

  private int dimension() {
    return offsets[Buffers.VARIABLES + 1];
  }

  int element(int buffer, int position) {
    return offsets[buffer] + position;
  }

  int term(int term) {
    return offsets[offsets.length - 1] + term;
  }

  /** Returns the element of each of a port's terms. */
  int[] elements(Port port) {
    return port.index().shifted(offsets[port.buffer()]).positions();
  }

  /** Returns the spare element, set to the sum of evenly spaced positions of a buffer. */
  int sumOf(int buffer, int first, int stride, int count) {
    int spare = paths.length - 1;
    int last = first + stride * (count - 1);
    tangled[spare] = false;
    paths[spare] = 0;
    for (int c = 0; c < covers.length; c++) {
      covers[c].clear(spare);
      if (buffer == Buffers.VARIABLES && stride > 0 && cuts[c] <= first && last < cuts[c + 1]) {
        covers[c].set(spare, first, last, stride);
        paths[spare] = count;
      }
    }
    for (int k = paths[spare]; k < count; k++) {
      link(spare, element(buffer, first + k * stride));
    }
    return spare;
  }

  /** Notes that one element is computed from another. */
  void link(int to, int from) {
    boolean met = tangled[from];
    for (Cover cover : covers) {
      met |= cover.add(to, from);
    }
    tangled[to] |= met;
    paths[to] = (int) Math.min(dimension(), (long) paths[to] + paths[from]);
  }

  boolean isTangled(int element) {
    return tangled[element];
  }

  /** Returns a bound on the number of an element's variables, which is exact unless tangled. */
  int size(int element) {
    return paths[element];
  }

  /** Whether two elements may share a variable. */
  boolean mayMeet(int a, int b) {
    for (Cover cover : covers) {
      if (cover.mayMeet(a, b)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the least and the greatest variable that any of some elements depends on. */
  Interval hull(int[] elements) {
    Interval hull = Interval.EMPTY;
    for (Cover cover : covers) {
      hull = hull.hull(cover.hull(elements));
    }
    return hull;
  }

  /**
   * Counts the cost of some elements of this size in J′WJ, where W joins each to others that have
   * {@code reach} variables together.
   */
  void charge(double elements, double size, double reach) {
    assemblyCost += 4 * elements * (size + reach + Math.min(reach, dimension()) * size / 2);
  }
}
