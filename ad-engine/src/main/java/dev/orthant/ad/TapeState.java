package dev.orthant.ad;

/** One thread's numbers for the scalar tape, by term. */
final class TapeState {
  /** The values of the expression's terms, then those of their local derivatives. */
  final double[] values;

  final double[] adjoints;
  final double[] tangents;
  final double[] products;

  TapeState(int allTerms, int valueTerms) {
    values = new double[allTerms];
    adjoints = new double[valueTerms];
    tangents = new double[valueTerms];
    products = new double[valueTerms];
  }
}
