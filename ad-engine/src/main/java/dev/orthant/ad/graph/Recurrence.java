package dev.orthant.ad.graph;

import dev.orthant.ad.graph.Node.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The equation s = F(s), in which no element of s depends on itself, as an order of steps.
 *
 * <p>The state s begins an array that goes on with whatever F must store on the way: its inner
 * sums, and what it gathers from. F is cut into elementwise parts that add to that array, and a
 * <em>step</em> is one term of one part.
 */
public final class Recurrence {
  /** Adds term t of its body to element target.at(t). */
  public record Part(Node body, Index target) {}

  /** The parts that do not read the state, such as initial values. They come before any step. */
  public final List<Part> given = new ArrayList<>();

  public final List<Part> parts = new ArrayList<>();

  private final Map<Node, Integer> offsets = new HashMap<>();
  private final List<Node> stored = new ArrayList<>();
  private int length;
  private StepOrder order = StepOrder.NONE;

  private Recurrence() {}

  /** Returns null if an element depends on itself. */
  static @Nullable Recurrence of(Node state, Node body) {
    Recurrence recurrence = new Recurrence();
    recurrence.offsets.put(state, 0);
    recurrence.length = state.length();
    recurrence.cut(body, Index.strided(0, 1, state.length()));
    List<int[][]> reads = new ArrayList<>();
    for (int next = 0; reads.size() < recurrence.parts.size(); ) {
      reads.add(recurrence.reads(recurrence.parts.get(reads.size())));
      for (; next < recurrence.stored.size(); next++) {
        Node node = recurrence.stored.get(next);
        recurrence.cut(node, Index.strided(recurrence.offset(node), 1, node.length()));
      }
    }
    StepOrder order = StepOrder.of(recurrence.length, recurrence.parts, reads);
    if (order == null) {
      return null;
    }
    recurrence.order = order;
    return recurrence;
  }

  /** Returns the length of the whole array. */
  public int length() {
    return length;
  }

  public StepOrder order() {
    return order;
  }

  /** Returns where a part of {@code count} terms finds a node that it loads from the array. */
  public Index places(Node load, int count) {
    boolean gathers = load.kind == Kind.GATHER;
    Index index = gathers ? load.indexes[0] : Index.strided(0, 1, load.length());
    return (load.length() == 1 ? Index.strided(index.at(0), 0, count) : index)
        .shifted(offset(gathers ? load.operands[0] : load));
  }

  private int offset(Node node) {
    return Objects.requireNonNull(offsets.get(node));
  }

  private void cut(Node body, Index target) {
    if (!body.readsState()) {
      given.add(new Part(body, target));
    } else if (body.kind == Kind.SCATTER && body.length() == target.count()) {
      for (int p = 0; p < body.operands.length; p++) {
        cut(body.operands[p], target.pick(body.indexes[p]));
      }
    } else {
      parts.add(new Part(body, target));
    }
  }

  /** Returns the positions of each load of a part, and makes room for what it loads from. */
  private int[][] reads(Part part) {
    List<int[]> reads = new ArrayList<>();
    List<Node> members = new ArrayList<>(List.of(part.body));
    Set<Node> seen = new HashSet<>(members);
    for (int next = 0; next < members.size(); next++) {
      Node node = members.get(next);
      if (node.kind == Kind.APPLY) {
        for (Node operand : node.operands) {
          if (operand.readsState() && seen.add(operand)) {
            members.add(operand);
          }
        }
        continue;
      }
      Node source = node.kind == Kind.GATHER ? node.operands[0] : node;
      if (offsets.putIfAbsent(source, length) == null) {
        stored.add(source);
        length += source.length();
      }
      reads.add(places(node, part.target.count()).positions());
    }
    return reads.toArray(new int[0][]);
  }
}
