package dev.orthant.dsl.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of a problem, each scalar of which is a row. A row that is neither general nor a
 * bound has been dropped.
 *
 * @param names every declared row; a <em>position</em> is a place among these
 * @param general the rows that the solver sees, if there are any
 * @param bounds the rows that have become bounds of the variables
 */
public record Rows(Names names, @Nullable GeneralRows general, List<BoundRows> bounds) {
  public int generalCount() {
    return general == null ? 0 : general.count();
  }

  /** The same rows, with other starting duals for the general ones. */
  public Rows withDuals(double[] duals) {
    return general == null ? this : new Rows(names, general.withDuals(duals), bounds);
  }

  /** The same rows, of which each takes the starting dual of its namesake among some others. */
  public Rows withDualsOf(Rows earlier) {
    GeneralRows source = earlier.general;
    if (general == null || source == null) {
      return this;
    }
    double[] byPosition = new double[earlier.names.size()];
    for (int row = 0; row < source.count(); row++) {
      byPosition[source.positions()[row]] = source.duals()[row];
    }
    double[] duals = general.duals().clone();
    for (int row = 0; row < duals.length; row++) {
      int namesake = names.positionIn(earlier.names, general.positions()[row]);
      duals[row] = namesake < 0 ? duals[row] : byPosition[namesake];
    }
    return withDuals(duals);
  }
}
