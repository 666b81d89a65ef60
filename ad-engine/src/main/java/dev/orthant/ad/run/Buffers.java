package dev.orthant.ad.run;

import dev.orthant.ad.graph.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that stages pass to each other, by number: the variables, data, and computed results.
 * It does not change once planning has ended.
 *
 * <p>A <em>terminal</em> buffer is one that enters the objective or the Lagrangian only linearly.
 * Its adjoint is known before any sweep, so the stages that write it go forwards and backwards in
 * one pass.
 */
public final class Buffers {
  public static final int VARIABLES = 0;

  private final List<Integer> lengths = new ArrayList<>();
  private final Map<Integer, Node> data = new HashMap<>();
  private final BitSet active = new BitSet();
  private final BitSet terminal = new BitSet();

  public Buffers(int dimension) {
    add(dimension, true);
  }

  /** Adds a computed buffer, which is active if derivatives flow through it. */
  public int add(int length, boolean isActive) {
    active.set(lengths.size(), isActive);
    lengths.add(length);
    return lengths.size() - 1;
  }

  public int addData(Node node) {
    data.put(lengths.size(), node);
    return add(node.length(), false);
  }

  public void markTerminal(int buffer) {
    terminal.set(buffer);
  }

  public int count() {
    return lengths.size();
  }

  public int length(int buffer) {
    return lengths.get(buffer);
  }

  public @Nullable Node data(int buffer) {
    return data.get(buffer);
  }

  public boolean isComputed(int buffer) {
    return buffer != VARIABLES && !data.containsKey(buffer);
  }

  public boolean isActive(int buffer) {
    return active.get(buffer);
  }

  public boolean isTerminal(int buffer) {
    return terminal.get(buffer);
  }

  /** Whether derivatives flow through this buffer on their way from the variables to the root. */
  public boolean isIntermediate(int buffer) {
    return buffer != VARIABLES && isActive(buffer) && !isTerminal(buffer);
  }

  public boolean hasIntermediates() {
    for (int b = 0; b < count(); b++) {
      if (isIntermediate(b)) {
        return true;
      }
    }
    return false;
  }

  /** Numbers the positions of the active buffers: returns the first of each, then their count. */
  public int[] offsets() {
    int[] offsets = new int[count() + 1];
    for (int b = 0; b < count(); b++) {
      offsets[b + 1] = offsets[b] + (isActive(b) ? length(b) : 0);
    }
    return offsets;
  }
}
