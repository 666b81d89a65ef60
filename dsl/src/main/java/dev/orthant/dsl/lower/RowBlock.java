package dev.orthant.dsl.lower;

import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.List;

/**
 * The general rows of one constraint, which become one array node.
 *
 * @param members the position of each row in the constraint's domain
 */
@SuppressWarnings("ArrayRecordComponent")
record RowBlock(Domain domain, ScalarTerm body, Vector members, double[] lower, double[] upper) {
  int count() {
    return lower.length;
  }

  /** The dummies of the rows. */
  Frame frame() {
    return domain.frame().select(members);
  }

  /** Whether two lists hold the same rows of the same declarations, whatever their limits. */
  @SuppressWarnings("ReferenceEquality")
  static boolean areSame(List<RowBlock> some, List<RowBlock> others) {
    boolean same = some.size() == others.size();
    for (int k = 0; same && k < some.size(); k++) {
      RowBlock a = some.get(k);
      RowBlock b = others.get(k);
      same = a.body == b.body && a.count() == b.count() && a.members.sameAs(b.members, a.count());
    }
    return same;
  }
}
