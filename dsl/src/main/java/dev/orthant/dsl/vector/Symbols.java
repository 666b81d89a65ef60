package dev.orthant.dsl.vector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Interns strings as doubles, so that members and subscripts of either kind share one primitive
 * representation and compare with {@code ==}. The codes are 2³² adjacent doubles near −6·10³⁰⁷,
 * which no model computes by chance.
 */
public final class Symbols {
  private static final long TAG = 0xFFD5_A5A5L;

  /** Marks an element that has no value. It is neither a string nor a plausible number. */
  public static final double UNSET = Double.longBitsToDouble((TAG + 1) << 32);

  /** A longer line of forks is copied into one table, which keeps a look-up short. */
  private static final int MOST_ANCESTORS = 16;

  private final @Nullable Symbols parent;
  private final int ancestors;
  private final int inherited;
  private final List<String> strings = new ArrayList<>(0);
  private final Map<String, Integer> codes = new HashMap<>();

  public Symbols() {
    this(null, 0);
  }

  private Symbols(@Nullable Symbols parent, int inherited) {
    this.parent = parent;
    this.ancestors = parent == null ? 0 : parent.ancestors + 1;
    this.inherited = inherited;
  }

  /** A table that has the codes given out so far, and adds its own apart from this one. */
  public synchronized Symbols fork() {
    int count = inherited + strings.size();
    if (ancestors < MOST_ANCESTORS) {
      return new Symbols(strings.isEmpty() ? parent : this, count);
    }
    Symbols flat = new Symbols();
    for (int code = 0; code < count; code++) {
      flat.intern(text(valueOf(code)));
    }
    return flat;
  }

  private static double valueOf(int code) {
    return Double.longBitsToDouble(TAG << 32 | code);
  }

  public static boolean isText(double value) {
    return Double.doubleToRawLongBits(value) >>> 32 == TAG;
  }

  public synchronized double intern(String text) {
    int code = find(text);
    if (code < 0) {
      code = inherited + strings.size();
      strings.add(text);
      codes.put(text, code);
    }
    return valueOf(code);
  }

  /** The code of a string that is already interned, or else {@link #UNSET}. */
  private double lookUp(String text) {
    int code = find(text);
    return code < 0 ? UNSET : valueOf(code);
  }

  private synchronized int find(String text) {
    Integer own = codes.get(text);
    if (own != null) {
      return own;
    }
    int code = parent == null ? -1 : parent.find(text);
    return code < inherited ? code : -1;
  }

  public synchronized String text(double value) {
    int code = (int) Double.doubleToRawLongBits(value);
    return parent != null && code < inherited ? parent.text(value) : strings.get(code - inherited);
  }

  /** The value of a {@code Number} or a {@code String}. */
  public double encode(Object item) {
    return item instanceof Number number ? number.doubleValue() : intern(item.toString());
  }

  /** One row of keys, in which a string that is not yet interned matches nothing. */
  public Vector[] keys(List<?> items) {
    Vector[] keys = new Vector[items.size()];
    for (int k = 0; k < keys.length; k++) {
      Object item = items.get(k);
      keys[k] = Vector.of(item instanceof Number n ? n.doubleValue() : lookUp(item.toString()));
    }
    return keys;
  }

  /** The members of a set, each made when it is asked for. */
  public List<List<Object>> members(TupleSet set) {
    return new LazyList<>(set.size(), position -> member(set, position));
  }

  /** The member of a set at a position. */
  public List<Object> member(TupleSet set, int position) {
    return decode(set.columnsAt(Vector.of((double) position)), 0);
  }

  /** A {@code Double} or a {@code String}. */
  public Object decode(double value) {
    return isText(value) ? text(value) : (Object) value;
  }

  /** One row of some columns. */
  public List<Object> decode(Vector[] columns, int row) {
    Object[] items = new Object[columns.length];
    for (int k = 0; k < items.length; k++) {
      items[k] = decode(columns[k].at(row));
    }
    return List.of(items);
  }
}
