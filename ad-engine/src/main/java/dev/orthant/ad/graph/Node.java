package dev.orthant.ad.graph;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable array-valued expression, made by a {@link Graph}. A node of length 1 stands for an
 * array of any length that repeats its value.
 */
public final class Node {
  public enum Kind {
    CONSTANT,
    DATA,
    VARIABLES,
    /** out[t] = operand[index(t)]. */
    GATHER,
    /** out[t] = operator(operands[t]). */
    APPLY,
    /** out[indexes[p](t)] += operands[p][t], for every part p. */
    SCATTER,
    /** The unknown of a recurrence, as its own right-hand side sees it. */
    STATE,
    /** The array s for which operands[1] is s, when the state operands[0] is s. */
    RECURRENCE
  }

  /** Nodes up to this length are cheaper as scalars on the tape than as blocks. */
  public static final int SMALL = 8;

  private static final int LARGEST_SIZE = 1 << 20;

  /** The rank in its graph; operands come before their users. */
  public final int id;

  public final Kind kind;
  public final Node[] operands;
  public final Index[] indexes;

  /** The numbers of a constant, or those that a data node starts with. */
  public final double[] numbers;

  public final @Nullable Object origin;

  /** The count of array operations from here down to the nearest loads, shared ones repeatedly. */
  public final int size;

  private final int length;
  private final @Nullable Operator operator;
  private final boolean dependsOnVariables;
  private final boolean readsState;
  private final @Nullable Recurrence recurrence;

  Node(
      int id,
      Kind kind,
      int length,
      @Nullable Operator operator,
      Node[] operands,
      Index[] indexes,
      double[] numbers,
      @Nullable Object origin) {
    this(id, kind, length, operator, operands, indexes, numbers, origin, null);
  }

  Node(
      int id,
      Kind kind,
      int length,
      @Nullable Operator operator,
      Node[] operands,
      Index[] indexes,
      double[] numbers,
      @Nullable Object origin,
      @Nullable Recurrence recurrence) {
    this.recurrence = recurrence;
    this.id = id;
    this.kind = kind;
    this.length = length;
    this.operator = operator;
    this.operands = operands;
    this.indexes = indexes;
    this.numbers = numbers;
    this.origin = origin;
    boolean depends = kind == Kind.VARIABLES || kind == Kind.STATE;
    boolean reads = kind == Kind.STATE;
    long operations = 1;
    for (Node operand : operands) {
      depends |= operand.dependsOnVariables;
      reads |= operand.readsState;
      operations += operand.size;
    }
    this.dependsOnVariables = depends;
    this.readsState = reads && kind != Kind.RECURRENCE;
    this.size = kind == Kind.APPLY && length > 1 ? (int) Math.min(operations, LARGEST_SIZE) : 0;
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Whether any variable lies under this node. */
  public boolean dependsOnVariables() {
    return dependsOnVariables;
  }

  /** Whether this lies inside a recurrence, and depends on its state. */
  public boolean readsState() {
    return readsState;
  }

  public Recurrence recurrence() {
    return Objects.requireNonNull(recurrence);
  }

  public Operator operator() {
    return Objects.requireNonNull(operator);
  }

  public boolean applies(Operator wanted) {
    return operator == wanted;
  }

  boolean isConstant(double value) {
    return kind == Kind.CONSTANT && numbers[0] == value;
  }

  public boolean isSmall() {
    return length <= SMALL;
  }

  /** Whether this multiplies two whole arrays that need no computing, as in a matrix product. */
  public boolean isProductOfLoads() {
    return applies(Operator.MULTIPLY) && isLoad(operands[0]) && isLoad(operands[1]);
  }

  /** Whether this adds up such products, as a matrix product does. */
  public boolean isSumOfProducts() {
    return kind == Kind.SCATTER && operands[0].isProductOfLoads();
  }

  private boolean isLoad(Node operand) {
    return operand.kind != Kind.APPLY && operand.length == length;
  }

  /** Returns the scalar term of one element of an elementwise node, given those of its operands. */
  public int term(TermPool terms, int[] arguments) {
    if (applies(Operator.SELECT)) {
      return terms.select(arguments[0], arguments[1], arguments[2]);
    }
    boolean byData =
        applies(Operator.MULTIPLY)
            && operands[0].dependsOnVariables != operands[1].dependsOnVariables;
    return terms.apply(
        byData ? Operator.SCALE : operator(), arguments[0], arguments[arguments.length - 1]);
  }

  /** Returns the element that stands at {@code term} once this node is broadcast. */
  public int element(int term) {
    return length == 1 ? 0 : term;
  }

  /** Returns the roots and all under them, operands first. */
  public static List<Node> descendants(List<Node> roots) {
    List<Node> found = new ArrayList<>(roots);
    BitSet seen = new BitSet();
    for (Node root : roots) {
      seen.set(root.id);
    }
    for (int next = 0; next < found.size(); next++) {
      for (Node operand : found.get(next).operands) {
        if (!seen.get(operand.id)) {
          seen.set(operand.id);
          found.add(operand);
        }
      }
    }
    Node[] ranked = new Node[seen.length()];
    for (Node node : found) {
      ranked[node.id] = node;
    }
    found.clear();
    for (Node node : ranked) {
      if (node != null) {
        found.add(node);
      }
    }
    return found;
  }
}
