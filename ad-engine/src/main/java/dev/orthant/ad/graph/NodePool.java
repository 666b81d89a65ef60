package dev.orthant.ad.graph;

import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes nodes exactly as asked, and returns the existing one for a repeated expression. */
final class NodePool {
  private static final Node[] NO_NODES = {};
  private static final Index[] NO_INDEXES = {};
  private static final double[] NO_NUMBERS = {};

  private @Nullable Node[] table = new Node[64];

  /** Kept beside the table, so that probing and growing do not visit the nodes. */
  private int[] hashes = new int[64];

  private int count;

  int count() {
    return count;
  }

  Node constant(double value) {
    double[] numbers = {value};
    return share(new Node(count, Kind.CONSTANT, 1, null, NO_NODES, NO_INDEXES, numbers, null));
  }

  /** Data is never shared, since each node can be given other numbers later. */
  Node data(double[] numbers) {
    return new Node(count++, Kind.DATA, numbers.length, null, NO_NODES, NO_INDEXES, numbers, null);
  }

  Node variables(int length) {
    return new Node(count++, Kind.VARIABLES, length, null, NO_NODES, NO_INDEXES, NO_NUMBERS, null);
  }

  Node state(int length) {
    return new Node(count++, Kind.STATE, length, null, NO_NODES, NO_INDEXES, NO_NUMBERS, null);
  }

  Node recurrence(Node state, Node body, Recurrence steps) {
    Node[] operands = {state, body};
    return new Node(
        count++,
        Kind.RECURRENCE,
        state.length(),
        null,
        operands,
        NO_INDEXES,
        NO_NUMBERS,
        null,
        steps);
  }

  Node gather(Node source, Index index) {
    Node[] operands = {source};
    Index[] indexes = {index};
    return share(
        new Node(count, Kind.GATHER, index.count(), null, operands, indexes, NO_NUMBERS, null));
  }

  Node apply(Operator operator, @Nullable Object origin, Node... operands) {
    int length = 1;
    for (Node operand : operands) {
      if (length != 1 && operand.length() != 1 && operand.length() != length) {
        throw new IllegalArgumentException(
            "'" + operator + "' of arrays of lengths " + length + " and " + operand.length());
      }
      length = length == 1 ? operand.length() : length;
    }
    return share(
        new Node(count, Kind.APPLY, length, operator, operands, NO_INDEXES, NO_NUMBERS, origin));
  }

  Node scatter(int length, Node[] parts, Index[] targets) {
    return share(new Node(count, Kind.SCATTER, length, null, parts, targets, NO_NUMBERS, null));
  }

  private Node share(Node candidate) {
    if (2 * count >= table.length) {
      grow();
    }
    int hash = hash(candidate);
    for (int slot = home(hash); ; slot = (slot + 1) & (table.length - 1)) {
      Node other = table[slot];
      if (other == null) {
        table[slot] = candidate;
        hashes[slot] = hash;
        count++;
        return candidate;
      }
      if (hashes[slot] == hash && same(candidate, other)) {
        return other;
      }
    }
  }

  private void grow() {
    @Nullable Node[] oldTable = table;
    int[] oldHashes = hashes;
    table = new Node[4 * Integer.highestOneBit(count)];
    hashes = new int[table.length];
    for (int k = 0; k < oldTable.length; k++) {
      if (oldTable[k] != null) {
        int slot = home(oldHashes[k]);
        while (table[slot] != null) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = oldTable[k];
        hashes[slot] = oldHashes[k];
      }
    }
  }

  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(table.length - 1);
  }

  private static int hash(Node node) {
    int hash = Arrays.hashCode(node.numbers) + 31 * Arrays.hashCode(node.indexes);
    for (Node operand : node.operands) {
      hash = hash * 1_000_003 + operand.id;
    }
    return hash * 0x9E3779B9;
  }

  private static boolean same(Node a, Node b) {
    return a.kind == b.kind
        && a.length() == b.length()
        && (a.kind != Kind.APPLY || a.applies(b.operator()))
        && Arrays.equals(a.operands, b.operands)
        && Arrays.equals(a.numbers, b.numbers)
        && Arrays.equals(a.indexes, b.indexes);
  }
}
