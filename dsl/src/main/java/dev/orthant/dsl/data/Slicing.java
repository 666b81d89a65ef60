package dev.orthant.dsl.data;

import dev.orthant.dsl.vector.Grouping;
import dev.orthant.dsl.vector.Matches;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The members of some sets, grouped by their set and by the components that a slice fixes, so that
 * each row of a frame finds its own members without a search.
 */
final class Slicing {
  private final Vector[] columns;
  private final Grouping groups;

  /** Takes sets of one arity, which have {@code total} members together. */
  Slicing(List<TupleSet> sets, int arity, int total, List<Integer> fixed) {
    columns = sets.size() == 1 ? sets.get(0).columns() : TupleSet.concatenate(sets, arity, total);
    Vector[] keys = new Vector[1 + fixed.size()];
    keys[0] = owners(sets, total);
    for (int k = 0; k < fixed.size(); k++) {
      keys[k + 1] = columns[fixed.get(k)];
    }
    groups = Grouping.of(keys, total);
  }

  private static Vector owners(List<TupleSet> sets, int total) {
    int[] owners = new int[total];
    for (int set = 0, from = 0; set < sets.size(); set++) {
      Arrays.fill(owners, from, from + sets.get(set).size(), set);
      from += sets.get(set).size();
    }
    return Vector.of(owners);
  }

  /** For each row, the members of the set that it names which have its fixed components. */
  Matches find(Vector owners, Vector[] fixed, int rows) {
    Vector[] probes = new Vector[1 + fixed.length];
    probes[0] = owners;
    System.arraycopy(fixed, 0, probes, 1, fixed.length);
    return groups.equalTo(probes, rows);
  }

  /** Some components of some members. */
  Vector[] components(List<Integer> places, Vector members) {
    Vector[] picked = new Vector[places.size()];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = columns[places.get(k)].gather(members);
    }
    return picked;
  }
}
