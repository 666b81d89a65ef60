package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.graph.Index.Interval;
import dev.orthant.ad.run.Buffers;

/**
 * The variables that each element of a plan depends on, covered by an arithmetic progression. That
 * is enough to tell the rows of a matrix of variables apart, and its columns too.
 *
 * <p>An element is <em>tangled</em> if some variable may reach it by more than one path. The
 * elements are the positions of the active buffers, then the tape's terms, and then one spare.
 */
final class Supports {
  /**
   * The operations that the entries of the Hessian would take, as far as they have been counted.
   */
  double assemblyCost;

  private final int[] offsets;
  private final int[] lowest;
  private final int[] highest;
  private final int[] steps;
  private final int[] paths;
  private final boolean[] tangled;

  Supports(Buffers buffers, int tapeTerms) {
    offsets = buffers.offsets();
    int elements = term(tapeTerms) + 1;
    lowest = new int[elements];
    highest = new int[elements];
    steps = new int[elements];
    paths = new int[elements];
    tangled = new boolean[elements];
    for (int v = 0, n = dimension(); v < n; v++) {
      lowest[v] = v;
      highest[v] = v;
      paths[v] = 1;
    }
  }

  int dimension() {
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
    tangled[spare] = false;
    if (buffer == Buffers.VARIABLES && stride > 0) {
      lowest[spare] = first;
      highest[spare] = first + stride * (count - 1);
      steps[spare] = stride;
      paths[spare] = count;
    } else {
      paths[spare] = 0;
      for (int k = 0; k < count; k++) {
        link(spare, element(buffer, first + k * stride));
      }
    }
    return spare;
  }

  /** Notes that one element is computed from another. */
  void link(int to, int from) {
    if (paths[from] == 0) {
      return;
    }
    tangled[to] |= tangled[from] || mayMeet(to, from);
    if (paths[to] == 0) {
      lowest[to] = lowest[from];
      highest[to] = highest[from];
      steps[to] = steps[from];
    } else {
      steps[to] = gcd(Math.abs(lowest[to] - lowest[from]), gcd(steps[to], steps[from]));
      lowest[to] = Math.min(lowest[to], lowest[from]);
      highest[to] = Math.max(highest[to], highest[from]);
    }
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
    if (paths[a] == 0 || paths[b] == 0 || highest[a] < lowest[b] || highest[b] < lowest[a]) {
      return false;
    }
    int step = gcd(steps[a], steps[b]);
    return step <= 1 || (lowest[a] - lowest[b]) % step == 0;
  }

  /** Returns the least and the greatest variable that any of some elements depends on. */
  Interval hull(int[] elements) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int element : elements) {
      if (paths[element] > 0) {
        least = Math.min(least, lowest[element]);
        greatest = Math.max(greatest, highest[element]);
      }
    }
    return new Interval(least, greatest);
  }

  /**
   * Counts the cost of some elements of this size in J′WJ, where W joins each to others that have
   * {@code reach} variables together.
   */
  void charge(double elements, double size, double reach) {
    assemblyCost += 4 * elements * (size + reach + Math.min(reach, dimension()) * size / 2);
  }

  private static int gcd(int a, int b) {
    return b <= 1 ? (b == 0 ? a : 1) : gcd(b, a % b);
  }
}
