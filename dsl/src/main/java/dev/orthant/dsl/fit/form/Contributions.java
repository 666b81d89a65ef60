package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sum regrouped by observation, so that Σ yη − Σ exp η has one term for each row. If any sum runs
 * over a table, the observations are rows of tables. Otherwise they are the values of those
 * outermost dummies that every addend has.
 */
final class Contributions {
  private final FlatSum sum;
  private final boolean byTable;
  private final int depth;

  /** For each table, one more than the observation of each row, or 0. */
  private final Map<String, int[]> ofRow = new HashMap<>();

  private final Map<List<Object>, Integer> ofTuple = new HashMap<>();
  private final Lowering model;
  private int count;

  Contributions(FlatSum sum, Lowering model) {
    this.sum = sum;
    this.model = model;
    List<RowKeys> keys = sum.varying.stream().map(Addend::rows).filter(RowKeys::isInSum).toList();
    byTable = keys.stream().anyMatch(RowKeys::isTable);
    depth = byTable ? 1 : keys.stream().mapToInt(rows -> rows.keys().size()).min().orElse(1);
    for (Addend addend : sum.varying) {
      number(addend, true);
    }
  }

  int count() {
    return count;
  }

  /** Whether an addend runs over the same set as some of the observations. */
  boolean isAlongside(Addend addend) {
    return isKeyed(addend)
        && sum.varying.stream().anyMatch(other -> other.rows().set().equals(addend.rows().set()));
  }

  private boolean isKeyed(Addend addend) {
    return addend.rows().isTable() == byTable && addend.rows().keys().size() >= depth;
  }

  /** The observation of each row of an addend, or -1 where it belongs to none. */
  int[] observationsOf(Addend addend) {
    return number(addend, false);
  }

  private int[] number(Addend addend, boolean adding) {
    int[] found = new int[addend.size()];
    RowKeys rows = addend.rows();
    if (!isKeyed(addend)) {
      Arrays.fill(found, -1);
    } else if (byTable) {
      int[] known =
          ofRow.computeIfAbsent(rows.set(), name -> new int[model.context().domain(name).size()]);
      for (int t = 0; t < found.length; t++) {
        int row = rows.tableRows().intAt(t) - 1;
        if (adding && known[row] == 0) {
          known[row] = ++count;
        }
        found[t] = known[row] - 1;
      }
    } else {
      for (int t = 0; t < found.length; t++) {
        List<Object> tuple = new ArrayList<>(List.of(rows.set()));
        for (Vector key : rows.keys().subList(0, depth)) {
          tuple.add(key.at(t));
        }
        if (adding && !ofTuple.containsKey(tuple)) {
          ofTuple.put(tuple, count++);
        }
        found[t] = ofTuple.getOrDefault(tuple, -1);
      }
    }
    return found;
  }

  /** Whether every row of an addend belongs to an observation. */
  boolean covers(Addend addend) {
    return Arrays.stream(observationsOf(addend)).allMatch(observation -> observation >= 0);
  }

  /** Each observation's share of the sum. What belongs to none, such as a prior, is left out. */
  Node node() {
    List<Node> parts = new ArrayList<>();
    List<Index> targets = new ArrayList<>();
    for (List<Addend> addends : List.of(sum.varying, sum.constant)) {
      for (Addend addend : addends) {
        if (covers(addend)) {
          parts.add(addend.node(model));
          targets.add(Index.of(observationsOf(addend)));
        }
      }
    }
    return model.graph().merge(count, parts, targets);
  }
}
