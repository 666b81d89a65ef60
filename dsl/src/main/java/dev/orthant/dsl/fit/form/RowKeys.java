package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Says which observation each row of a piece belongs to.
 *
 * @param set the table, or else the text of the set of the outermost sum; empty outside any sum
 * @param keys the number of the table's row, or else the dummies of the sums, outermost first
 */
record RowKeys(String set, boolean isTable, List<Vector> keys) {
  static final RowKeys NONE = new RowKeys("", false, List.of());

  boolean isInSum() {
    return !keys.isEmpty();
  }

  RowKeys gather(Vector rows) {
    return new RowKeys(set, isTable, keys.stream().map(key -> key.gather(rows)).toList());
  }

  /** The keys inside a sum. A row of a table is one observation, whatever is summed within it. */
  RowKeys inside(Indexing indexing, Frame inner, Frame outer) {
    List<Vector> longer = new ArrayList<>(isInSum() ? gather(inner.rowsIn(outer)).keys : keys);
    if (isTable) {
      return new RowKeys(set, true, longer);
    }
    for (ScalarTerm term : indexing.dummies()) {
      ScalarTerm.Dummy dummy = (ScalarTerm.Dummy) term;
      if (!dummy.table().isEmpty()) {
        return new RowKeys(dummy.table(), true, List.of(inner.column(dummy.slot())));
      }
      longer.add(inner.column(dummy.slot()));
    }
    boolean named = isInSum() || longer.isEmpty();
    String name = named ? set : indexing.entries().get(0).set().span().text().replace(" ", "");
    return new RowKeys(name, false, longer);
  }

  /** The table's row, counted from 1, for each row of the piece. */
  Vector tableRows() {
    return keys.get(0);
  }
}
