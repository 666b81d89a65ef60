package dev.orthant.dsl.vector;

/** A column that lists whole numbers. */
final class IntVector extends Vector {
  private final int[] values;

  IntVector(int[] values) {
    this.values = values;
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
  public int[] ints() {
    return values;
  }

  @Override
  public double[] doubles() {
    double[] out = new double[values.length];
    for (int t = 0; t < out.length; t++) {
      out[t] = values[t];
    }
    return out;
  }

  @Override
  public Vector gather(Vector rows) {
    if (values.length == 1 || rows.isIdentity(values.length)) {
      return this;
    }
    int[] picks = rows.ints();
    int[] out = new int[picks.length];
    for (int t = 0; t < out.length; t++) {
      out[t] = values[picks[t]];
    }
    return new IntVector(out);
  }
}
