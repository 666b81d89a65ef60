package dev.orthant.cli.repl;

import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.tooling.Atoms;
import dev.orthant.tooling.Item;
import dev.orthant.tooling.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Lays out values: lists side by side, two subscripts as a matrix, and long ones shortened. */
final class ValueLayout {
  private static final int WIDTH = 100;
  private static final int BARE_DIGITS = 15;
  private static final int LIST_DIGITS = 10;
  private static final int MATRIX_DIGITS = 6;

  /** Stands among the indices to show for those that are left out. */
  private static final int GAP = -1;

  private static final String DOTS = "...";

  /** A matrix with fewer than one entry in this many places reads better as a list. */
  private static final int SPARSEST = 4;

  private final Options options;
  private final StringBuilder out = new StringBuilder();

  ValueLayout(Options options) {
    this.options = options;
  }

  String of(List<Item> items) {
    int next = 0;
    while (next < items.size()) {
      int first = next++;
      while (next < items.size() && shareSubscripts(items.get(first), items.get(next))) {
        next++;
      }
      boolean spaced = first > 0 && (isTable(items.get(first)) || isTable(items.get(first - 1)));
      out.append(spaced ? "\n" : "");
      add(items.subList(first, next));
    }
    return out.toString();
  }

  private static boolean isTable(Item item) {
    return item.value() instanceof Value.Indexed;
  }

  private static boolean shareSubscripts(Item one, Item other) {
    return one.value() instanceof Value.Indexed a
        && other.value() instanceof Value.Indexed b
        && !a.values().isEmpty()
        && a.values().size() == b.values().size()
        && a.subscripts().equals(b.subscripts());
  }

  private void add(List<Item> group) {
    Item item = group.get(0);
    String lead = item.label().isEmpty() ? "" : item.label() + " = ";
    if (!(item.value() instanceof Value.Indexed indexed)) {
      int digits = item.label().isEmpty() ? BARE_DIGITS : LIST_DIGITS;
      out.append(lead).append(cell(item.value(), digits)).append('\n');
    } else if (indexed.values().isEmpty()) {
      out.append(lead).append(item.note().isEmpty() ? "(no values)" : item.note()).append('\n');
      return;
    } else if (group.size() > 1 || indexed.arity() != 2 || !addMatrix(item.label(), indexed)) {
      addList(group, indexed);
    }
    out.append(item.note().isEmpty() ? "" : "(" + item.note() + ")\n");
  }

  private void addList(List<Item> group, Value.Indexed first) {
    DisplayCells cells = new DisplayCells(first.arity());
    if (!group.get(0).label().isEmpty()) {
      cells.setHeader("", group.stream().map(Item::label).toList());
    }
    int size = first.values().size();
    List<Integer> shown = shortened(size, options.rows());
    for (int i : shown) {
      List<String> row = new ArrayList<>();
      if (i == GAP) {
        row.add(DOTS);
      } else {
        first.subscripts().get(i).forEach(subscript -> row.add(Atoms.plain(subscript)));
        for (Item item : group) {
          row.add(cell(((Value.Indexed) item.value()).values().get(i), LIST_DIGITS));
        }
      }
      cells.add(row);
    }
    out.append(cells);
    if (shown.contains(GAP)) {
      noteShortening(Numbers.count(size, "row"));
    }
  }

  /** Adds a matrix and returns true, unless it would be mostly empty. */
  private boolean addMatrix(String label, Value.Indexed matrix) {
    List<List<Object>> subscripts = matrix.subscripts();
    List<Object> rows = distinct(subscripts, 0);
    List<Object> columns = distinct(subscripts, 1);
    if ((long) rows.size() * columns.size() > (long) SPARSEST * subscripts.size()) {
      return false;
    }
    List<Integer> shownRows = shortened(rows.size(), options.rows());
    int most = options.rows() == 0 ? 0 : Math.min(columns.size(), WIDTH / 3);
    Map<List<Object>, Value> entries = entries(matrix, rows, shownRows);
    List<Integer> shownColumns;
    DisplayCells cells;
    do {
      shownColumns = shortened(columns.size(), most--);
      cells = new DisplayCells(1);
      cells.setHeader(label, labels(shownColumns, j -> Atoms.plain(columns.get(j))));
      for (int i : shownRows) {
        List<String> row = new ArrayList<>(List.of(i == GAP ? DOTS : Atoms.plain(rows.get(i))));
        if (i != GAP) {
          row.addAll(labels(shownColumns, j -> entry(entries, rows.get(i), columns.get(j))));
        }
        cells.add(row);
      }
    } while (most > 1 && cells.toString().lines().anyMatch(line -> line.length() > WIDTH));
    out.append(cells);
    if (shownRows.contains(GAP) || shownColumns.contains(GAP)) {
      noteShortening(
          Numbers.count(rows.size(), "row") + " and " + Numbers.count(columns.size(), "column"));
    }
    return true;
  }

  /** One subscript's values in the order met, or in ascending order if all are numbers. */
  private static List<Object> distinct(List<List<Object>> subscripts, int position) {
    Set<Object> seen = new LinkedHashSet<>();
    subscripts.forEach(subscript -> seen.add(subscript.get(position)));
    List<Object> values = new ArrayList<>(seen);
    if (values.stream().allMatch(Double.class::isInstance)) {
      values.sort(Comparator.comparing(Double.class::cast));
    }
    return values;
  }

  private static Map<List<Object>, Value> entries(
      Value.Indexed matrix, List<Object> rows, List<Integer> shown) {
    Set<Object> wanted = new HashSet<>();
    shown.stream().filter(i -> i != GAP).forEach(i -> wanted.add(rows.get(i)));
    Map<List<Object>, Value> entries = new HashMap<>();
    for (int k = 0; k < matrix.values().size(); k++) {
      List<Object> subscript = matrix.subscripts().get(k);
      if (wanted.contains(subscript.get(0))) {
        entries.put(subscript, matrix.values().get(k));
      }
    }
    return entries;
  }

  private String entry(Map<List<Object>, Value> entries, Object row, Object column) {
    Value value = entries.get(List.of(row, column));
    return value == null ? "." : cell(value, MATRIX_DIGITS);
  }

  private void noteShortening(String size) {
    out.append("(").append(size).append("; 'option display_rows 0' shows all)\n");
  }

  /** The indices to show: all, or the first and the last few with a {@link #GAP} between. */
  private static List<Integer> shortened(int size, int most) {
    boolean whole = most == 0 || size <= most;
    int tail = whole ? 0 : Math.min(most / 3, 4);
    int head = whole ? size : Math.max(most / 2, Math.min(most - tail, 8));
    List<Integer> shown = new ArrayList<>();
    for (int i = 0; i < head; i++) {
      shown.add(i);
    }
    if (!whole) {
      shown.add(GAP);
    }
    for (int i = size - tail; i < size; i++) {
      shown.add(i);
    }
    return shown;
  }

  private static List<String> labels(List<Integer> shown, IntFunction<String> label) {
    return shown.stream().map(i -> i == GAP ? DOTS : label.apply(i)).toList();
  }

  private String cell(Value value, int usualDigits) {
    if (value instanceof Value.Numeric number) {
      return number(number.value(), usualDigits);
    } else if (value instanceof Value.Text text) {
      return Text.printable(text.value());
    } else if (value instanceof Value.Truth truth) {
      return Boolean.toString(truth.value());
    } else if (value instanceof Value.Tuple tuple) {
      return Text.printable(Atoms.member(tuple.components()));
    }
    List<List<Object>> members = ((Value.Members) value).members();
    List<Integer> shown = shortened(members.size(), options.rows());
    String listed = String.join(", ", labels(shown, i -> Atoms.member(members.get(i))));
    String count = shown.contains(GAP) ? " (" + Numbers.count(members.size(), "member") + ")" : "";
    return "{" + Text.printable(listed) + "}" + count;
  }

  private String number(double value, int usualDigits) {
    int digits = options.precision() == Options.AUTOMATIC ? usualDigits : options.precision();
    boolean whole = value != 0 && value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole || digits == 0 || digits >= 17 ? Atoms.plain(value) : Numbers.brief(value, digits);
  }
}
