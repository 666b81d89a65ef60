package dev.orthant.ad.run;

/** One thread's numbers for the scalar tape, by term. */
public final class TapeState {
  /** The values of the expression's terms, then those of their local derivatives. */
  public final double[] values;

  public final double[] adjoints;
  public final double[] tangents;
  public final double[] products;

  public TapeState(int allTerms, int valueTerms) {
    values = new double[allTerms];
    adjoints = new double[valueTerms];
    tangents = new double[valueTerms];
    products = new double[valueTerms];
  }
}
