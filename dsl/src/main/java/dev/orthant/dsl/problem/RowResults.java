package dev.orthant.dsl.problem;

import java.util.BitSet;

/** Where every declared row stands at an answer, by its position among {@link Rows#names}. */
public final class RowResults {
  private final BitSet inForce = new BitSet();
  private final double[] values;
  private final double[] lower;
  private final double[] upper;
  private final double[] duals;

  /** The multipliers of the bounds that no row gives. */
  private final double[] unclaimed;

  RowResults(Answer answer) {
    Rows rows = answer.formulation().rows();
    values = new double[rows.names().size()];
    lower = new double[values.length];
    upper = new double[values.length];
    duals = new double[values.length];
    unclaimed = answer.boundMultipliers();
    double[] point = answer.point();
    addBounds(answer, point);
    GeneralRows general = rows.general();
    if (general != null) {
      double[] bodies = general.values(point);
      double[] rates = answer.duals();
      for (int row = 0; row < general.count(); row++) {
        int position = general.positions()[row];
        set(position, bodies[row], general.lower()[row], general.upper()[row]);
        duals[position] += rates[row];
      }
    }
  }

  /**
   * The multiplier z of an active bound goes to the first row that gives that bound, as z/slope.
   */
  private void addBounds(Answer answer, double[] point) {
    Formulation formulation = answer.formulation();
    Variables box = formulation.variables();
    for (BoundRows rows : formulation.rows().bounds()) {
      for (int row = 0; row < rows.count(); row++) {
        int position = rows.positions()[row];
        set(position, rows.value(row, point), rows.lower()[row], rows.upper()[row]);
        int variable = rows.variables()[row];
        if (variable < 0 || unclaimed[variable] == 0) {
          continue;
        }
        boolean below = (unclaimed[variable] > 0) != formulation.maximize();
        double active = below ? box.lower()[variable] : box.upper()[variable];
        if (Math.abs(rows.bound(row, below) - active) <= Variables.ROUNDING * Math.ulp(active)) {
          duals[position] += unclaimed[variable] / rows.slopes()[row];
          unclaimed[variable] = 0;
        }
      }
    }
  }

  private void set(int position, double value, double from, double to) {
    inForce.set(position);
    values[position] = value;
    lower[position] = from;
    upper[position] = to;
  }

  /** The positions of the rows that constrain the problem, in order. */
  public int[] inForce() {
    int[] positions = new int[inForce.cardinality()];
    for (int k = 0, position = -1; k < positions.length; k++) {
      position = inForce.nextSetBit(position + 1);
      positions[k] = position;
    }
    return positions;
  }

  public double value(int position) {
    return values[position];
  }

  public double lower(int position) {
    return lower[position];
  }

  public double upper(int position) {
    return upper[position];
  }

  /** The rate at which the optimum changes with a row's limit, or 0 if it is not in force. */
  public double dual(int position) {
    return duals[position];
  }

  /** The multiplier of a variable's declared bounds, which is 0 if a row holds the variable. */
  public double declaredBoundDual(int variable) {
    return unclaimed[variable];
  }
}
