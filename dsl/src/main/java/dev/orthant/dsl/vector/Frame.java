package dev.orthant.dsl.vector;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an expression is evaluated over: one for each combination of the dummies in force.
 * A frame extends or filters its parent, and knows which row of the parent each of its own rows
 * comes from. A dummy is identified by its slot, which is its depth among the dummies in scope, and
 * a set of dummies by a mask of slots.
 */
public final class Frame {
  private static final Vector[] NO_COLUMNS = {};
  private static final int[] NO_AXES = {};

  /** One row and no dummies. */
  public static final Frame UNIT =
      new Frame(null, Vector.of(0.0), Link.FILTER, 1, NO_AXES, Dummies.NONE, NO_COLUMNS);

  /**
   * The dummies that a frame adds, in consecutive slots.
   *
   * @param names what each is called, or the empty string
   * @param tables the table whose rows each runs over, or the empty string
   */
  public record Dummies(int firstSlot, List<String> names, List<String> tables) {
    static final Dummies NONE = new Dummies(0, List.of(), List.of());

    public long mask() {
      return ((1L << names.size()) - 1) << firstSlot;
    }
  }

  private enum Link {
    /** Every row of the parent has equally many rows here. */
    PRODUCT,
    /** Every row of the parent has at least one row here. */
    COVER,
    FILTER
  }

  private final @Nullable Frame parent;
  private final Vector parentRows;
  private final Link link;
  private final int size;
  private final int[] shape;
  private final Dummies dummies;
  private final Vector[] own;

  /** In a product, this frame's own dummies with no others, and the row there of each row here. */
  private @Nullable Frame factor;

  private @Nullable Vector factorRows;

  /** The parent's dummies on this frame's rows. A race only repeats the work. */
  private @Nullable Vector @Nullable [] inherited;

  private Frame(
      @Nullable Frame parent,
      Vector parentRows,
      Link link,
      int size,
      int[] shape,
      Dummies dummies,
      Vector[] own) {
    this.parent = parent;
    this.parentRows = parentRows;
    this.link = link;
    this.size = size;
    this.shape = shape;
    this.dummies = dummies;
    this.own = own;
  }

  static int[] join(int[] first, int[] second) {
    int[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  public int size() {
    return size;
  }

  /** Pairs every row with every member of a set. */
  public Frame times(TupleSet set, Dummies added) {
    Frame product = product(set, added);
    if (size > 1) {
      product.factor = UNIT.product(set, added);
      product.factorRows =
          StridedVector.projection(product.shape, shape.length, product.shape.length);
    }
    return product;
  }

  private Frame product(TupleSet set, Dummies added) {
    int[] box = join(shape, set.shape());
    Vector members = StridedVector.projection(box, shape.length, box.length);
    Vector[] columns = set.columns();
    for (int k = 0; k < columns.length; k++) {
      columns[k] = columns[k].gather(members);
    }
    Vector rows = StridedVector.projection(box, 0, shape.length);
    return new Frame(this, rows, Link.PRODUCT, rows.size(), box, added, columns);
  }

  /** Pairs every row with {@code count} numbers, which start at its value of {@code first}. */
  public Frame timesWindow(Vector first, double step, int count, Dummies added) {
    Frame product = product(TupleSet.range(0, step, count), added);
    product.own[0] = first.gather(product.parentRows).apply(Operator.ADD, product.own[0]);
    return product;
  }

  /** Gives row r of this frame the rows from starts[r] up to starts[r+1] of some columns. */
  public Frame expand(int[] starts, Vector[] columns, Dummies added) {
    int[] rows = new int[starts[size]];
    boolean covers = true;
    for (int row = 0; row < size; row++) {
      Arrays.fill(rows, starts[row], starts[row + 1], row);
      covers &= starts[row] < starts[row + 1];
    }
    Link kind = covers ? Link.COVER : Link.FILTER;
    int[] line = {rows.length};
    return new Frame(this, Vector.of(rows), kind, rows.length, line, added, columns);
  }

  /** The frame of the given rows, in their order. */
  public Frame select(Vector rows) {
    if (rows.isIdentity(size)) {
      return this;
    }
    int[] line = rows.size() == 1 ? NO_AXES : new int[] {rows.size()};
    return new Frame(this, rows, Link.FILTER, rows.size(), line, Dummies.NONE, NO_COLUMNS);
  }

  /** The frame of no rows, on which nothing is evaluated. */
  public Frame none() {
    return select(Vector.sequence(0, 0));
  }

  public Frame row(int row) {
    return select(Vector.of((double) row));
  }

  /** The values of a dummy. */
  public Vector column(int slot) {
    if ((dummies.mask() >>> slot & 1) != 0) {
      return own[slot - dummies.firstSlot()];
    }
    if (size == 1) {
      return requireNonNull(parent).column(slot).gather(parentRows);
    }
    @Nullable Vector[] known = inherited;
    if (known == null || known.length <= slot) {
      known = known == null ? new Vector[slot + 1] : Arrays.copyOf(known, slot + 1);
      inherited = known;
    }
    Vector column = known[slot];
    if (column == null) {
      column = requireNonNull(parent).column(slot).gather(parentRows);
      known[slot] = column;
    }
    return column;
  }

  /**
   * The smallest frame on which an expression in the given dummies takes all the values that it
   * takes here, and no others.
   */
  public Frame home(long mask) {
    if (size == 1 || mask == 0) {
      return size == 1 ? this : UNIT;
    }
    Frame frame = this;
    while (frame.link != Link.FILTER && (frame.dummies.mask() & mask) == 0) {
      frame = requireNonNull(frame.parent);
    }
    return frame.factor != null && (mask & ~frame.dummies.mask()) == 0 ? frame.factor : frame;
  }

  /** Whether each row here comes from a row of another frame, which may be this one. */
  public boolean descendsFrom(Frame ancestor) {
    Frame frame = this;
    while (frame != null && frame != ancestor && frame.factor != ancestor) {
      frame = frame.parent;
    }
    return frame != null;
  }

  /** For each row, the row of an ancestor that it comes from. */
  public Vector rowsIn(Frame ancestor) {
    if (ancestor == this) {
      return Vector.sequence(0, size);
    }
    if (ancestor == factor) {
      return requireNonNull(factorRows);
    }
    Frame above = requireNonNull(parent);
    return above == ancestor ? parentRows : above.rowsIn(ancestor).gather(parentRows);
  }

  /** Row r of an ancestor has the rows from starts[r] up to starts[r+1] here. */
  public int[] starts(Frame ancestor) {
    int[] starts = new int[ancestor.size + 1];
    Frame frame = this;
    while (frame != ancestor && frame.link == Link.PRODUCT) {
      frame = requireNonNull(frame.parent);
    }
    if (frame == ancestor || ancestor.size == 1 || size == 0) {
      for (int row = 1; row < starts.length; row++) {
        starts[row] = row * (size / ancestor.size);
      }
      return starts;
    }
    int[] rows = rowsIn(ancestor).ints();
    for (int row = 0; row < size; row++) {
      starts[rows[rows.length == 1 ? 0 : row] + 1]++;
    }
    for (int row = 1; row < starts.length; row++) {
      starts[row] += starts[row - 1];
    }
    return starts;
  }

  /** A dummy and its value in some row. */
  public record Index(String name, String table, double value) {}

  /** The named dummies of one row, outermost first. */
  public List<Index> indices(int row) {
    List<Index> found = parent == null ? new ArrayList<>() : parent.indices(parentRows.intAt(row));
    for (int k = 0; k < own.length; k++) {
      if (!dummies.names().get(k).isEmpty()) {
        found.add(new Index(dummies.names().get(k), dummies.tables().get(k), own[k].at(row)));
      }
    }
    return found;
  }
}
