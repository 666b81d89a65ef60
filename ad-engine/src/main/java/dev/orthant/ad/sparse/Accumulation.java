package dev.orthant.ad.sparse;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.Interruption;
import dev.orthant.ad.loops.SpecialFunctions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The chain rule, multiplied out: the sparse derivatives of some wanted elements, and of all that
 * they are computed from, by a range of source elements. Each row is a combination of earlier ones,
 * by the local slopes. With the variables as sources this is the forward mode; with the outputs as
 * sources and the slopes transposed, it is the reverse mode.
 */
final class Accumulation {
  /** The entries of an element's row lie from start to end. A source's row is itself. */
  final int[] start;

  final int[] end;

  /** The source of each entry, counted from the first one and ascending within a row. */
  final int[] sources;

  final int sourceCount;

  /** The elements other than sources that have rows, operands first. */
  private final int[] order;

  private final SparsePattern slopes;

  private Accumulation(
      int sourceCount, SparsePattern slopes, int[] order, int[] start, int[] end, int[] sources) {
    this.sourceCount = sourceCount;
    this.slopes = slopes;
    this.order = order;
    this.start = start;
    this.end = end;
    this.sources = sources;
  }

  /** Finds the pattern, unless that takes more than {@code limit} steps. */
  static Optional<Accumulation> of(
      int firstSource, int sourceCount, SparsePattern slopes, BitSet wanted, long limit) {
    BitSet seen = new BitSet();
    seen.set(firstSource, firstSource + sourceCount);
    int[] order = operandsFirst(slopes, wanted, seen);
    int[] start = new int[slopes.size()];
    int[] end = new int[slopes.size()];
    IntList sources = new IntList();
    for (int s = 0; s < sourceCount; s++) {
      start[firstSource + s] = s;
      end[firstSource + s] = s + 1;
      sources.add(s);
    }
    int[] lastRow = new int[sourceCount];
    Arrays.fill(lastRow, -1);
    long steps = 0;
    for (int element : order) {
      Interruption.check();
      start[element] = sources.size();
      for (int e = slopes.starts[element]; e < slopes.starts[element + 1]; e++) {
        int operand = slopes.columns[e];
        steps += end[operand] - start[operand];
        if (steps > limit) {
          return Optional.empty();
        }
        unite(sources, start[operand], end[operand], lastRow, element);
      }
      sources.sortFrom(start[element]);
      end[element] = sources.size();
    }
    return Optional.of(new Accumulation(sourceCount, slopes, order, start, end, sources.toArray()));
  }

  private static void unite(IntList sources, int from, int to, int[] lastRow, int row) {
    for (int k = from; k < to; k++) {
      int source = sources.get(k);
      if (lastRow[source] != row) {
        lastRow[source] = row;
        sources.add(source);
      }
    }
  }

  /** A depth-first search with its own stack, since a recurrence may be very deep. */
  private static int[] operandsFirst(SparsePattern slopes, BitSet wanted, BitSet seen) {
    IntList order = new IntList();
    IntList path = new IntList();
    int[] next = slopes.starts.clone();
    for (int root = wanted.nextSetBit(0); root >= 0; root = wanted.nextSetBit(root + 1)) {
      if (!seen.get(root)) {
        seen.set(root);
        path.add(root);
      }
      while (path.size() > 0) {
        int element = path.get(path.size() - 1);
        int last = slopes.starts[element + 1];
        while (next[element] < last && seen.get(slopes.columns[next[element]])) {
          next[element]++;
        }
        if (next[element] < last) {
          seen.set(slopes.columns[next[element]]);
          path.add(slopes.columns[next[element]]);
        } else {
          order.add(path.pop());
        }
      }
    }
    return order.toArray();
  }

  private boolean isSource(int element) {
    return start[element] < sourceCount;
  }

  int length(int element) {
    return end[element] - start[element];
  }

  /** Computes the entries from the local slopes. It takes {@code sums} zeroed and leaves it so. */
  void evaluate(double[] localSlopes, double[] entries, double[] sums) {
    Arrays.fill(entries, 0, sourceCount, 1);
    for (int element : order) {
      evaluateRow(element, localSlopes, entries, sums);
    }
  }

  private void evaluateRow(int element, double[] localSlopes, double[] entries, double[] sums) {
    int first = slopes.starts[element];
    int count = slopes.starts[element + 1] - first;
    if (count > 0
        && isSource(slopes.columns[first])
        && isSource(slopes.columns[first + count - 1])) {
      System.arraycopy(localSlopes, first, entries, start[element], count);
      return;
    }
    for (int e = slopes.starts[element]; e < slopes.starts[element + 1]; e++) {
      int operand = slopes.columns[e];
      if (isSource(operand)) {
        sums[start[operand]] += localSlopes[e];
        continue;
      }
      for (int k = start[operand]; k < end[operand]; k++) {
        sums[sources[k]] += SpecialFunctions.scale(localSlopes[e], entries[k]);
      }
    }
    for (int k = start[element]; k < end[element]; k++) {
      entries[k] = sums[sources[k]];
      sums[sources[k]] = 0;
    }
  }
}
