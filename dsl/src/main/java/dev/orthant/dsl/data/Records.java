package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Items;
import java.util.Arrays;
import java.util.List;

/** The entries of a data statement: for each, its subscripts and then the items that follow. */
final class Records {
  private final String name;
  private final int arity;
  private final int width;
  private final Symbols symbols;

  /** The subscripts that the slice in force has fixed, with NaN for each {@code *}. */
  private final double[] template;

  private int[] free;
  private double[][] keys;

  /** The items of each entry's values, and the index there of the first. */
  private Items[] runs = new Items[4];

  private int[] firstValues = new int[4];

  /** The index there of each entry's first item, for messages. */
  private int[] firstItems = new int[4];

  private int size;

  /**
   * Reads the blocks of a statement.
   *
   * @param width how many values follow the subscripts of an entry: none for the members of a set
   */
  Records(String name, int arity, int width, List<Data.Block> blocks, Symbols symbols) {
    this.name = name;
    this.arity = arity;
    this.width = width;
    this.symbols = symbols;
    template = new double[arity];
    keys = new double[arity][runs.length];
    free = freeAll();
    for (Data.Block block : blocks) {
      if (block instanceof Data.Slice slice) {
        slice(slice);
      } else if (block instanceof Data.Run run) {
        run(run.items());
      } else {
        grid((Data.Grid) block);
      }
    }
  }

  private int[] freeAll() {
    return Vector.sequence(0, arity).ints();
  }

  /** The value of a number or a word. */
  static double item(Items items, int index, Symbols symbols) {
    return switch (items.kind(index)) {
      case NUMBER -> items.number(index);
      case TEXT -> symbols.intern(items.text(index));
      case DOT, STAR ->
          throw DataErrors.misplacedItem(items.span(index), "a number or a name").toException();
    };
  }

  private void slice(Data.Slice slice) {
    Items items = slice.template();
    if (items.size() != arity) {
      throw DataErrors.badTemplate(slice.span(), name, arity, items.size()).toException();
    }
    int[] stars = new int[arity];
    int count = 0;
    for (int k = 0; k < arity; k++) {
      if (items.kind(k) == Items.Kind.STAR) {
        stars[count++] = k;
      } else {
        template[k] = item(items, k, symbols);
      }
    }
    free = Arrays.copyOf(stars, count);
    if (count == 0 && width == 0) {
      add(items, 0, 0);
      free = freeAll();
    }
  }

  private void run(Items items) {
    int length = free.length + width;
    if (arity == 0 && size * width + items.size() > width) {
      throw DataErrors.severalForScalar(items.span(size > 0 ? 0 : width), name).toException();
    }
    requireWhole(items, length, free.length, width);
    for (int first = 0; first < items.size(); first += length) {
      for (int k = 0; k < free.length; k++) {
        template[free[k]] = item(items, first + k, symbols);
      }
      add(items, first, first + free.length);
    }
  }

  private void requireWhole(Items items, int length, int subscripts, int values) {
    int extra = items.size() % length;
    if (extra > 0) {
      Span span = items.span(items.size() - extra).to(items.span(items.size() - 1));
      throw DataErrors.incompleteRecord(span, name, subscripts, values).toException();
    }
  }

  /** The column labels give the last free subscript, or if transposed the first. */
  private void grid(Data.Grid grid) {
    if (free.length == 0 || width > 1) {
      throw DataErrors.badGrid(grid.span(), name, free.length).toException();
    }
    Items cells = grid.cells();
    int labels = free.length - 1;
    int columns = grid.columns().size();
    requireWhole(cells, labels + columns, labels, columns);
    for (int first = 0; first < cells.size(); first += labels + columns) {
      for (int k = 0; k < labels; k++) {
        template[free[grid.transposed() ? k + 1 : k]] = item(cells, first + k, symbols);
      }
      for (int column = 0; column < columns; column++) {
        template[free[grid.transposed() ? 0 : labels]] = item(grid.columns(), column, symbols);
        int cell = first + labels + column;
        if (width > 0 || isPlus(cells, cell)) {
          add(cells, cell, cell);
        }
      }
    }
  }

  private static boolean isPlus(Items cells, int cell) {
    String mark = cells.text(cell);
    if (!mark.equals("+") && !mark.equals("-")) {
      throw DataErrors.misplacedItem(cells.span(cell), "+ or -").toException();
    }
    return mark.equals("+");
  }

  private void add(Items items, int firstItem, int firstValue) {
    if (size == runs.length) {
      int capacity = size + size / 2;
      runs = Arrays.copyOf(runs, capacity);
      firstItems = Arrays.copyOf(firstItems, capacity);
      firstValues = Arrays.copyOf(firstValues, capacity);
      for (int k = 0; k < arity; k++) {
        keys[k] = Arrays.copyOf(keys[k], capacity);
      }
    }
    for (int k = 0; k < arity; k++) {
      keys[k][size] = template[k];
    }
    runs[size] = items;
    firstItems[size] = firstItem;
    firstValues[size++] = firstValue;
  }

  int size() {
    return size;
  }

  /** The subscripts of every entry. */
  Vector[] keys() {
    Vector[] columns = new Vector[arity];
    for (int k = 0; k < arity; k++) {
      columns[k] = Vector.ofMixed(Arrays.copyOf(keys[k], size));
    }
    return columns;
  }

  /** One value of every entry, with {@link Symbols#UNSET} for a {@code .}. */
  double[] values(int column) {
    double[] values = new double[size];
    for (int entry = 0; entry < size; entry++) {
      int index = firstValues[entry] + column;
      boolean dot = runs[entry].kind(index) == Items.Kind.DOT;
      values[entry] = dot ? Symbols.UNSET : item(runs[entry], index, symbols);
    }
    return values;
  }

  Span entrySpan(int entry) {
    return runs[entry].span(firstItems[entry]);
  }

  Span valueSpan(int entry, int column) {
    return runs[entry].span(firstValues[entry] + column);
  }
}
