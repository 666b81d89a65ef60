package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.run.Buffers;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A port whose terms come in segments of one depth: term k of s lies at firsts[s] + k·stride. */
final class Segments {
  final int buffer;
  final boolean active;
  final boolean data;
  final int depth;
  final int stride;
  final int[] firsts;

  private Segments(
      int buffer, Buffers buffers, boolean wanted, int depth, int stride, int[] firsts) {
    this.buffer = buffer;
    this.active = wanted && buffers.isActive(buffer);
    this.data = buffers.data(buffer) != null;
    this.depth = depth;
    this.stride = stride;
    this.firsts = firsts;
  }

  /** Returns null if the segments have no common stride. They are active only if that is wanted. */
  static @Nullable Segments of(Port port, int depth, Buffers buffers, boolean wanted) {
    Index index = port.index();
    int[] firsts = index.firstsOfSegments(depth);
    int stride = index.at(1) - index.at(0);
    return firsts == null
        ? null
        : new Segments(port.buffer(), buffers, wanted, depth, stride, firsts);
  }

  /**
   * Links these sums to the segments of their two factors. Returns false if a variable may lie in
   * both factors of a sum.
   */
  boolean trace(Segments a, Segments b, Supports supports) {
    for (int s = 0; s < firsts.length && active; s++) {
      int sum = supports.element(buffer, firsts[s]);
      if (a.active) {
        supports.link(sum, supports.sumOf(a.buffer, a.firsts[s], a.stride, depth));
      }
      if (b.active) {
        int factor = supports.sumOf(b.buffer, b.firsts[s], b.stride, depth);
        if (a.active && supports.mayMeet(sum, factor)) {
          return false;
        }
        supports.link(sum, factor);
      }
    }
    return true;
  }

  /** Whether no two segments start at one place. */
  boolean areDistinct() {
    BitSet seen = new BitSet();
    for (int first : firsts) {
      seen.set(first);
    }
    return seen.cardinality() == firsts.length;
  }

  /** Whether the segments, read as a matrix of this many columns, start on a grid. */
  boolean fits(int columns, int rowStep, int columnStep) {
    for (int s = 0; s < firsts.length; s++) {
      if (firsts[s] != firsts[0] + s / columns * rowStep + s % columns * columnStep) {
        return false;
      }
    }
    return true;
  }

  /** Whether these and the others lie in parts of memory that do not meet. */
  boolean areApartFrom(Segments others) {
    return buffer != others.buffer
        || extreme(1) < -others.extreme(-1)
        || others.extreme(1) < -extreme(-1);
  }

  /** Returns the greatest of sign·position. */
  private int extreme(int sign) {
    int greatest = Integer.MIN_VALUE;
    for (int first : firsts) {
      greatest = Math.max(greatest, sign * first);
    }
    return greatest + Math.max(0, sign * stride * (depth - 1));
  }
}
