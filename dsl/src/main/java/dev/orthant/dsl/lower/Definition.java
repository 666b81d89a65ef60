package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.Elements;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A defined variable, translated in pieces: most often one. A long recurrence is one loop, together
 * with the definitions that it is coupled to; a short one has a piece for each step.
 */
final class Definition<V> extends Elements {
  /** Requests that use little of a large definition get pieces of their own, this many times. */
  private static final int MOST_PARTIAL_PIECES = 8;

  private static final int SMALL = 64;

  private final Translator<V> translator;
  private final Algebra<V> algebra;
  private final List<V> pieces = new ArrayList<>(1);
  private final List<Integer> sizes = new ArrayList<>(1);
  private int translated;

  /** For each element, its piece plus 1, and its row in that piece. Empty if one piece has all. */
  private int[] pieceOf = {};

  private int[] rowOf = {};

  /** The state or the result of the loop that this is part of, and where its elements begin. */
  private @Nullable V loop;

  private int offset;

  Definition(Domain domain, Translator<V> translator, Algebra<V> algebra) {
    super(domain);
    this.translator = translator;
    this.algebra = algebra;
  }

  @Override
  protected boolean isComplete() {
    return loop != null || translated == domain.size();
  }

  @Override
  protected boolean has(int position) {
    return isComplete() || (translated > 0 && pieceOf[position] > 0);
  }

  @Override
  protected boolean isWorthAll(int requested) {
    return domain.size() <= SMALL
        || 4L * requested >= domain.size()
        || pieces.size() >= MOST_PARTIAL_PIECES;
  }

  @Override
  protected void compute(Vector positions, Frame frame, Context context) {
    pieces.add(translator.translate(formula(), frame));
    sizes.add(frame.size());
    if (frame.size() < domain.size()) {
      if (translated == 0) {
        pieceOf = new int[domain.size()];
        rowOf = new int[domain.size()];
      }
      int[] places = positions.ints();
      for (int row = 0; row < places.length; row++) {
        pieceOf[places[row]] = pieces.size();
        rowOf[places[row]] = row;
      }
    }
    translated += frame.size();
  }

  private ScalarTerm formula() {
    return ((Entity.Defined) domain.entity()).formula();
  }

  @Override
  protected boolean isWorthLoop(Context context) {
    return algebra.hasLoops() && domain.size() > SMALL && translated == 0;
  }

  @Override
  protected void computeAsLoop(Context context) {
    List<Definition<V>> coupled = new ArrayList<>();
    List<Vector> places = new ArrayList<>();
    int size = 0;
    for (String name : context.catalog().dependencies().cycle(domain.entity().name())) {
      if (!(context.domain(name).entity() instanceof Entity.Defined)) {
        return;
      }
      Definition<V> member = translator.definition(name);
      if (member.domain.size() > 0) {
        coupled.add(member);
        places.add(Vector.sequence(size, member.domain.size()));
        member.offset = size;
        size = WorkLimits.count((double) size + member.domain.size(), formula().span());
      }
    }
    WorkLimits.requireRoom(size, ELEMENTS_PER_STEP, "step", formula().span());
    V state = algebra.state(size);
    V result = null;
    try {
      setLoop(coupled, state);
      List<V> bodies = new ArrayList<>();
      for (Definition<V> member : coupled) {
        bodies.add(translator.translateApart(member.formula(), member.domain.frame()));
      }
      result = algebra.recurrence(state, algebra.merge(size, bodies, places)).orElse(null);
    } finally {
      setLoop(coupled, result);
    }
  }

  private static <V> void setLoop(List<Definition<V>> coupled, @Nullable V loop) {
    for (Definition<V> member : coupled) {
      member.loop = loop;
    }
  }

  V read(Vector positions, Context context) {
    demand(positions, context);
    if (loop != null) {
      return algebra.gather(loop, positions.apply(Operator.ADD, Vector.of((double) offset)));
    }
    if (pieceOf.length == 0) {
      return algebra.gather(pieces.get(0), positions);
    }
    // Lays the pieces that are needed end to end, and gathers from that.
    Map<Integer, Integer> firstRows = new HashMap<>();
    List<V> parts = new ArrayList<>();
    List<Vector> places = new ArrayList<>();
    int[] picks = positions.ints().clone();
    int length = 0;
    for (int t = 0; t < picks.length; t++) {
      int piece = pieceOf[picks[t]] - 1;
      Integer first = firstRows.get(piece);
      if (first == null) {
        first = length;
        firstRows.put(piece, first);
        parts.add(pieces.get(piece));
        places.add(Vector.sequence(length, sizes.get(piece)));
        length += sizes.get(piece);
      }
      picks[t] = first + rowOf[picks[t]];
    }
    V joined = parts.size() == 1 ? parts.get(0) : algebra.merge(length, parts, places);
    return length == 1 ? joined : algebra.gather(joined, Vector.of(picks));
  }
}
