package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.BitSet;
import java.util.List;

/**
 * The elements of an entity, each computed at most once, when it is first asked for.
 *
 * <p>One request computes every element together, since that is far cheaper than many requests. If
 * that fails, the fault may lie in an element that nobody needs, so from then on only those asked
 * for are computed. An entity that depends on itself is computed one element at a time, unless it
 * can be had {@linkplain #computeAsLoop as a loop}.
 */
public abstract class Elements {
  /**
   * A step of a recurrence, in a loop or waiting for another, takes the memory of this many
   * elements.
   */
  protected static final int ELEMENTS_PER_STEP = 8;

  protected final Domain domain;

  /** Whether the elements may be in use elsewhere, so that an assignment must copy them. */
  protected boolean shared;

  private boolean someFail;

  protected Elements(Domain domain) {
    this.domain = domain;
  }

  public final Domain domain() {
    return domain;
  }

  final void share() {
    shared = true;
  }

  /** Whether there is nothing more to compute. */
  protected abstract boolean isComplete();

  protected abstract boolean has(int position);

  /** Computes the elements at some increasing positions, for which the frame has one row each. */
  protected abstract void compute(Vector positions, Frame frame, Context context);

  /** Whether a request for this many elements should compute them all. */
  protected boolean isWorthAll(int requested) {
    return true;
  }

  /** Whether to try {@link #computeAsLoop} on an entity that depends on itself. */
  protected boolean isWorthLoop(Context context) {
    return false;
  }

  /** Computes all the elements of a recurrence together, or none. */
  protected void computeAsLoop(Context context) {}

  /** Computes whichever of these elements are missing. */
  public final void demand(Vector positions, Context context) {
    if (isComplete() || (positions.size() == 1 && has(positions.intAt(0)))) {
      return;
    }
    if (isRecursive(context)) {
      if (!someFail && isWorthLoop(context)) {
        context.scheduler().run(new Loop(context));
        if (isComplete()) {
          return;
        }
      }
      context
          .scheduler()
          .run(
              positions.size() == 1
                  ? new Single(positions.intAt(0), context)
                  : new Each(positions, context));
      return;
    }
    if (domain.size() > 1 && !positions.isIdentity(domain.size()) && isWorthAll(positions.size())) {
      speculate(context);
    }
    Vector rest = isComplete() ? Vector.sequence(0, 0) : missing(positions);
    if (rest.size() > 0) {
      context.scheduler().run(new Batch(rest, false, context));
    }
  }

  private boolean isRecursive(Context context) {
    return context.catalog().dependencies().isRecursive(domain.entity().name());
  }

  /** Tries to compute every element in one go. */
  final void speculate(Context context) {
    if (!isComplete() && !someFail && !isRecursive(context)) {
      context.scheduler().run(new Batch(missing(domain.all()), true, context));
    }
  }

  /** The distinct positions among these whose elements are missing, in increasing order. */
  protected Vector missing(Vector positions) {
    BitSet wanted = new BitSet();
    for (int position : positions.ints()) {
      if (!has(position)) {
        wanted.set(position);
      }
    }
    int[] found = new int[wanted.cardinality()];
    for (int k = 0, at = -1; k < found.length; k++) {
      at = wanted.nextSetBit(at + 1);
      found[k] = at;
    }
    return Vector.ascending(found);
  }

  private class Batch extends Scheduler.Task {
    final Context context;
    private final Vector positions;
    private final boolean speculative;

    Batch(Vector positions, boolean speculative, Context context) {
      super(context.catalog().height(domain.entity().name()));
      this.positions = positions;
      this.speculative = speculative;
      this.context = context;
    }

    @Override
    void run() {
      compute(positions, domain.frame().select(positions), context);
    }

    @Override
    boolean recover() {
      someFail = true;
      return speculative;
    }
  }

  /** All the steps of a recurrence. If that fails, single steps find out whether it matters. */
  private final class Loop extends Batch {
    Loop(Context context) {
      super(domain.all(), true, context);
    }

    @Override
    void run() {
      computeAsLoop(context);
      someFail = !isComplete();
    }
  }

  /** One step of a recurrence. If it is asked for while it is under way, it depends on itself. */
  private final class Single extends Batch {
    private final int position;
    private final BitSet underWay;

    Single(int position, Context context) {
      super(Vector.of((double) position), false, context);
      this.position = position;
      underWay = context.underWay(Elements.this);
      if (underWay.get(position)) {
        Entity entity = domain.entity();
        List<Object> subscripts = context.symbols().member(domain.set(), position);
        throw DataErrors.cyclicElement(entity.header().span(), entity.name(), subscripts)
            .toException();
      }
      WorkLimits.requireRoom(
          context.scheduler().waiting(),
          ELEMENTS_PER_STEP,
          "step",
          domain.entity().header().span());
      underWay.set(position);
    }

    @Override
    boolean recover() {
      underWay.clear(position);
      return false;
    }
  }

  /** Many steps. It keeps its place, so that it is not begun again after each deep one. */
  private final class Each extends Scheduler.Task {
    private final int[] positions;
    private final Context context;
    private int next;

    Each(Vector positions, Context context) {
      super(0);
      this.positions = positions.ints();
      this.context = context;
    }

    @Override
    void run() {
      for (; next < positions.length; next++) {
        if (!has(positions[next])) {
          context.scheduler().run(new Single(positions[next], context));
        }
      }
    }
  }
}
