package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable record of assignments to the elements of one name. They are kept by subscript, since
 * the index set may not be known yet and may change. A later one overrides an earlier one.
 */
public final class AssignmentLog {
  /** Where each row of an assignment was written. Null stands for a value from outside the text. */
  public interface Places {
    @Nullable Span of(int row);
  }

  private final Vector[] keys;
  private final int rows;
  private final Vector values;
  private final @Nullable TupleSet members;
  private final @Nullable Places places;
  private final @Nullable AssignmentLog earlier;
  private final long total;

  /** The last replay that ended here. A race only repeats the work. */
  private volatile @Nullable Replay replayed;

  /** What the assignments come to in an index set that holds all their subscripts. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Replay(TupleSet set, double[] values) {}

  private AssignmentLog(
      Vector[] keys,
      int rows,
      Vector values,
      @Nullable TupleSet members,
      @Nullable Places places,
      @Nullable AssignmentLog earlier) {
    this.keys = keys;
    this.rows = rows;
    this.values = values;
    this.members = members;
    this.places = places;
    this.earlier = keys.length == 0 ? null : earlier;
    this.total = rows + (this.earlier == null ? 0 : this.earlier.total);
  }

  /**
   * One assignment of values.
   *
   * @param places if present, a subscript outside the index set is an error; else it is ignored
   */
  public static AssignmentLog of(Vector[] keys, int rows, Vector values, @Nullable Places places) {
    return new AssignmentLog(keys, rows, values, null, places, null);
  }

  /** One assignment of members to a set. */
  public static AssignmentLog of(Vector[] keys, TupleSet members, @Nullable Places places) {
    return new AssignmentLog(keys, 1, Vector.of(0.0), members, places, null);
  }

  /** One assignment of members to the set at a position of a family. */
  static AssignmentLog of(Domain family, int position, TupleSet members) {
    return of(family.set().columnsAt(Vector.of((double) position)), members, null);
  }

  /** The values of the latest assignment. */
  public Vector values() {
    return values;
  }

  int arity() {
    return keys.length;
  }

  /** This one assignment, made after some others. */
  AssignmentLog after(@Nullable AssignmentLog others) {
    return new AssignmentLog(keys, rows, values, members, places, others);
  }

  /** An equal record that is not much longer than the index set. */
  AssignmentLog compacted(Domain domain, Symbols symbols) {
    if (total <= 2L * domain.size()) {
      return this;
    }
    if (members != null) {
      @Nullable TupleSet[] sets = new TupleSet[domain.size()];
      place(domain, sets, symbols);
      AssignmentLog latest = null;
      for (int position = 0; position < sets.length; position++) {
        TupleSet set = sets[position];
        latest = set == null ? latest : of(domain, position, set).after(latest);
      }
      return requireNonNull(latest);
    }
    double[] given = replay(domain, null, symbols);
    Vector set = setPositions(given);
    return of(domain.set().columnsAt(set), set.size(), Vector.of(given).gather(set), null);
  }

  public static Vector setPositions(double[] values) {
    return Vector.of(values)
        .apply(Operator.EQUAL, Vector.of(Symbols.UNSET))
        .rowsWhere(false, values.length);
  }

  private Deque<AssignmentLog> oldestFirst() {
    Deque<AssignmentLog> all = new ArrayDeque<>();
    for (AssignmentLog entry = this; entry != null; entry = entry.earlier) {
      all.push(entry);
    }
    return all;
  }

  /** The same assignments, with none an error for lying outside the index set. */
  AssignmentLog lenient() {
    AssignmentLog copy = null;
    for (AssignmentLog entry : oldestFirst()) {
      copy = new AssignmentLog(entry.keys, entry.rows, entry.values, entry.members, null, copy);
    }
    return requireNonNull(copy);
  }

  /** Every subscript that has been assigned. */
  TupleSet subscripts() {
    if (keys.length == 0) {
      return TupleSet.unit();
    }
    List<TupleSet> sets = new ArrayList<>();
    for (AssignmentLog entry : oldestFirst()) {
      sets.add(TupleSet.distinct(entry.keys, entry.rows));
    }
    return TupleSet.union(sets, keys.length);
  }

  private int[] positions(Domain domain, Symbols symbols) {
    Vector positions = domain.size() == 0 ? Vector.of(-1.0) : domain.set().find(keys);
    int stray = places == null || rows == 0 ? -1 : positions.firstNegative();
    if (places != null && stray >= 0) {
      throw domain.outside(places.of(stray), symbols.decode(keys, stray), Map.of(), symbols);
    }
    return positions.ints();
  }

  /**
   * The value at each position, in a new array, over those of a base or else unset ones. A loop
   * that lengthens the index set as it assigns would replay its whole past at every step, so a
   * replay goes on from the last one if it can.
   */
  double[] replay(Domain domain, double @Nullable [] base, Symbols symbols) {
    Deque<AssignmentLog> recent = new ArrayDeque<>();
    double[] known = base;
    for (AssignmentLog entry = this; entry != null && known == base; entry = entry.earlier) {
      Replay last = base == null ? entry.replayed : null;
      entry.replayed = null;
      if (last != null && domain.set().isKnownToStartWith(last.set)) {
        known = last.values;
      } else {
        recent.push(entry);
      }
    }
    double[] out = known == null ? new double[domain.size()] : Arrays.copyOf(known, domain.size());
    Arrays.fill(out, known == null ? 0 : known.length, out.length, Symbols.UNSET);
    boolean allInside = true;
    for (AssignmentLog entry : recent) {
      allInside &= entry.writeTo(out, domain, symbols);
    }
    if (allInside && base == null && places == null && earlier != null) {
      replayed = new Replay(domain.set(), out.clone());
    }
    return out;
  }

  /** Makes this one assignment, and returns whether all its subscripts are in the index set. */
  private boolean writeTo(double[] out, Domain domain, Symbols symbols) {
    int[] positions = positions(domain, symbols);
    double[] written = values.spread(rows);
    boolean allInside = true;
    for (int row = 0; row < rows; row++) {
      int position = positions[positions.length == 1 ? 0 : row];
      allInside &= position >= 0;
      if (position >= 0) {
        out[position] = written[row];
      }
    }
    return allInside;
  }

  /** Puts each set at its position. */
  void place(Domain domain, @Nullable TupleSet[] sets, Symbols symbols) {
    for (AssignmentLog entry : oldestFirst()) {
      int position = entry.positions(domain, symbols)[0];
      if (position >= 0) {
        sets[position] = entry.members;
      }
    }
  }
}
