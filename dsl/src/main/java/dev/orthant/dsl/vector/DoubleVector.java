package dev.orthant.dsl.vector;

/** A column that lists its values. */
final class DoubleVector extends Vector {
  private final double[] values;
  private final boolean mayHoldText;

  DoubleVector(double[] values, boolean mayHoldText) {
    this.values = values;
    this.mayHoldText = mayHoldText;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double at(int row) {
    return values[values.length == 1 ? 0 : row];
  }

  @Override
  public double[] doubles() {
    return values;
  }

  @Override
  public boolean mayHoldText() {
    return mayHoldText;
  }

  @Override
  public int firstNaN() {
    for (int t = 0; t < values.length; t++) {
      if (Double.isNaN(values[t])) {
        return t;
      }
    }
    return -1;
  }

  @Override
  public Vector gather(Vector rows) {
    if (values.length == 1 || rows.isIdentity(values.length)) {
      return this;
    }
    if (rows.size() == 1) {
      return new DoubleVector(new double[] {values[rows.intAt(0)]}, mayHoldText);
    }
    int[] picks = rows.ints();
    double[] out = new double[picks.length];
    for (int t = 0; t < out.length; t++) {
      out[t] = values[picks[t]];
    }
    return new DoubleVector(out, mayHoldText);
  }
}
