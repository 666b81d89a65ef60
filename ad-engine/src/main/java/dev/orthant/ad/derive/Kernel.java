package dev.orthant.ad.derive;

import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One elementwise expression between gathers and a scatter. It ties the sweeps of {@link
 * ReverseOverForward} to the arrays that they read and write. Its owner guards it against other
 * threads.
 */
public final class Kernel {
  /** The instruction to add a term to a port. */
  public record Store(int term, Port port) {}

  /** The symbolic Hessian takes one sweep for each input; this bounds their terms together. */
  private static final long MOST_SYMBOLIC_WORK = 1_000_000;

  private static final int FEW_INPUTS = 3;
  private static final int COST_OF_KEPT = 3;

  public final TermPool terms = new TermPool();

  /** The port of each input term, by its slot. */
  public final List<Port> ports = new ArrayList<>();

  public final Port output;

  private final Map<Port, Integer> slots = new HashMap<>();
  private final IntList activeInputs = new IntList();
  private final BitSet squares = new BitSet();
  private int result;
  private @Nullable ReverseOverForward sweeps;
  private int size;

  public Kernel(Port output) {
    this.output = output;
  }

  public int count() {
    return output.index().count();
  }

  /** Returns the term that reads a port. */
  public int load(Port port, boolean active) {
    Integer known = slots.putIfAbsent(port, ports.size());
    boolean directional = port.space() == Space.TANGENT || port.space() == Space.PRODUCT;
    int traits =
        (active ? TermPool.ACTIVE : 0)
            | (port.index().isUniform() ? 0 : TermPool.VARIES)
            | (directional ? TermPool.DIRECTIONAL : 0);
    int term = terms.input(known == null ? ports.size() : known, traits);
    if (known == null) {
      ports.add(port);
      if (active) {
        activeInputs.add(term);
      }
    }
    return term;
  }

  /** Marks a term as one of the squares whose curvature the Gauss-Newton matrix keeps. */
  public void markSquare(int term) {
    squares.set(term);
  }

  /** Ends the building of the expression. */
  public void finish(int term) {
    result = term;
    size = terms.count();
  }

  /** Returns the number of terms in the expression. */
  public int size() {
    return size;
  }

  /**
   * Returns the rough time of a sweep over one term, in tenths of a nanosecond. Every sweep is cut
   * into chunks by this one figure, so that each sums the value in the same order.
   */
  public long cost() {
    long cost = 0;
    for (int term = 0; term < size; term++) {
      if (terms.varies(term)) {
        cost += terms.isInput(term) ? 6 : terms.operator(term).code.cost;
      }
    }
    return cost;
  }

  /** Returns the ports of the inputs that have derivatives. */
  public List<Port> activePorts() {
    List<Port> active = new ArrayList<>();
    for (int k = 0; k < activeInputs.size(); k++) {
      active.add(ports.get(terms.slot(activeInputs.get(k))));
    }
    return active;
  }

  public List<Store> value() {
    return List.of(new Store(result, output));
  }

  /** Whether an input lies in the buffer that this writes, as the state of a recurrence does. */
  public boolean feedsBack(Port input) {
    return input.buffer() == output.buffer();
  }

  /** Takes the output's adjoint or product back to the inputs that do not feed back. */
  public List<Store> pullBack(Space space) {
    List<Store> stores = new ArrayList<>();
    for (Store store : toInputs(sweeps().adjoints(seed(space)), space)) {
      if (!feedsBack(store.port)) {
        stores.add(store);
      }
    }
    return stores;
  }

  /** Takes the tangents of the inputs that do not feed back to the output. */
  public List<Store> tangent() {
    int tangent = tangents(loadTangents(false))[result];
    return terms.isZero(tangent)
        ? List.of()
        : List.of(new Store(tangent, output.in(Space.TANGENT)));
  }

  /**
   * A terminal output has a constant adjoint, so no product comes back through it. With few inputs
   * it may cost less to keep their Hessian than all the factors of the sweeps.
   */
  public List<Store> product(boolean terminal) {
    int incoming = terminal ? TermPool.ZERO : seed(Space.PRODUCT);
    int[] direction = loadTangents(true);
    int[] adjoints = sweeps().adjoints(seed(Space.ADJOINT));
    List<Store> swept =
        toInputs(
            sweeps().products(adjoints, tangents(direction), incoming, term -> true),
            Space.PRODUCT);
    if (direction.length > FEW_INPUTS) {
      return swept;
    }
    List<Store> multiplied = timesHessian(direction, incoming);
    return repeatedCost(multiplied) < repeatedCost(swept) ? multiplied : swept;
  }

  private List<Store> timesHessian(int[] direction, int incoming) {
    int[] slopes = gradient();
    int[][] hessian = hessian(false);
    int[] products = new int[size];
    for (int a = 0; a < direction.length; a++) {
      int sum = terms.times(slopes[a], incoming);
      for (int b = 0; b < direction.length; b++) {
        sum = terms.plus(sum, terms.times(hessian[Math.min(a, b)][Math.max(a, b)], direction[b]));
      }
      products[activeInputs.get(a)] = sum;
    }
    return toInputs(products, Space.PRODUCT);
  }

  /** Counts the operations for each direction. To read a kept term is as slow as several. */
  private int repeatedCost(List<Store> stores) {
    return directionalTerms(stores).cardinality() + COST_OF_KEPT * pointTerms(stores).length;
  }

  /** Takes the output's own curvature back to the inputs, and adds theirs. */
  public List<Store> diagonal(boolean terminal) {
    int incoming = terminal ? TermPool.ZERO : seed(Space.PRODUCT);
    int[] slopes = gradient();
    int[][] hessian = hessian(false);
    int[] curvatures = new int[size];
    for (int k = 0; k < slopes.length; k++) {
      int passedOn = terms.times(terms.times(slopes[k], slopes[k]), incoming);
      curvatures[activeInputs.get(k)] = terms.plus(hessian[k][k], passedOn);
    }
    return toInputs(curvatures, Space.PRODUCT);
  }

  /** Returns the derivative of the result by each of the {@link #activePorts}. */
  public int[] gradient() {
    return atInputs(sweeps().adjoints(TermPool.ONE));
  }

  /** Whether the inputs are few enough for {@link #hessian}. */
  public boolean hasAffordableHessian() {
    return (long) activeInputs.size() * size <= MOST_SYMBOLIC_WORK;
  }

  /** Returns the Hessian of the result by the {@link #activePorts}, times the output's adjoint. */
  public int[][] hessian(boolean gaussNewton) {
    int[] adjoints = sweeps().adjoints(seed(Space.ADJOINT));
    IntPredicate curved = term -> !gaussNewton || squares.get(term);
    int[][] hessian = new int[activeInputs.size()][];
    for (int k = 0; k < hessian.length; k++) {
      int[] unit = new int[hessian.length];
      unit[k] = TermPool.ONE;
      hessian[k] = atInputs(sweeps().products(adjoints, tangents(unit), TermPool.ZERO, curved));
    }
    return hessian;
  }

  /** Returns the terms that depend only on the point and that the stores read, ascending. */
  public int[] pointTerms(List<Store> stores) {
    BitSet directional = directionalTerms(stores);
    BitSet kept = new BitSet();
    for (int t = directional.nextSetBit(0); t >= 0; t = directional.nextSetBit(t + 1)) {
      for (int k = 0; k < terms.arity(t); k++) {
        int operand = terms.operand(t, k);
        kept.set(operand, terms.varies(operand) && !terms.isDirectional(operand));
      }
    }

    IntList found = new IntList();
    for (int t = kept.nextSetBit(0); t >= 0; t = kept.nextSetBit(t + 1)) {
      found.add(t);
    }
    return found.toArray();
  }

  private BitSet directionalTerms(List<Store> stores) {
    BitSet directional = new BitSet();
    for (Store store : stores) {
      directional.set(store.term);
    }
    for (int t = directional.length() - 1; t >= 0; t = directional.previousSetBit(t - 1)) {
      for (int k = 0; k < terms.arity(t); k++) {
        int operand = terms.operand(t, k);
        if (terms.varies(operand) && terms.isDirectional(operand)) {
          directional.set(operand);
        }
      }
    }
    return directional;
  }

  private int seed(Space space) {
    return terms.isActive(result) ? load(output.in(space), false) : TermPool.ZERO;
  }

  private int[] loadTangents(boolean withFeedback) {
    List<Port> active = activePorts();
    int[] loaded = new int[active.size()];
    for (int k = 0; k < loaded.length; k++) {
      if (withFeedback || !feedsBack(active.get(k))) {
        loaded[k] = load(active.get(k).in(Space.TANGENT), false);
      }
    }
    return loaded;
  }

  private ReverseOverForward sweeps() {
    if (sweeps == null) {
      sweeps = new ReverseOverForward(terms, size, result);
    }
    return sweeps;
  }

  private int[] tangents(int[] ofInputs) {
    return sweeps().tangents(activeInputs.toArray(), ofInputs);
  }

  private int[] atInputs(int[] byTerm) {
    int[] picked = new int[activeInputs.size()];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = byTerm[activeInputs.get(k)];
    }
    return picked;
  }

  private List<Store> toInputs(int[] byTerm, Space space) {
    List<Port> active = activePorts();
    int[] picked = atInputs(byTerm);
    List<Store> stores = new ArrayList<>();
    for (int k = 0; k < picked.length; k++) {
      if (!terms.isZero(picked[k])) {
        stores.add(new Store(picked[k], active.get(k).in(space)));
      }
    }
    return stores;
  }
}
