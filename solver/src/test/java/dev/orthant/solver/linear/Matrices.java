package dev.orthant.solver.linear;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Dense matrices for tests, from Commons Math and so independent of the code under test. */
public final class Matrices {
  private Matrices() {}

  public static double[] gaussian(int n, Random random) {
    double[] vector = new double[n];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  /** Returns a symmetric matrix with these eigenvalues and random eigenvectors. */
  public static RealMatrix withEigenvalues(double[] eigenvalues, Random random) {
    double[][] entries = new double[eigenvalues.length][];
    Arrays.setAll(entries, i -> gaussian(eigenvalues.length, random));
    RealMatrix q = new QRDecomposition(MatrixUtils.createRealMatrix(entries)).getQ();
    return symmetrised(
        q.multiply(MatrixUtils.createRealDiagonalMatrix(eigenvalues)).multiply(q.transpose()));
  }

  public static double leastEigenvalue(RealMatrix matrix) {
    double[] eigenvalues = new EigenDecomposition(symmetrised(matrix)).getRealEigenvalues();
    return Arrays.stream(eigenvalues).min().orElseThrow();
  }

  static LinearMap map(RealMatrix matrix) {
    return (vector, product) -> Vectors.copy(matrix.operate(vector), product);
  }

  /** Returns v'Av/v'v. */
  static double rayleighQuotient(LinearMap matrix, double[] v) {
    double[] product = new double[v.length];
    matrix.apply(v, product);
    return Vectors.dot(v, product) / Vectors.dot(v, v);
  }

  private static RealMatrix symmetrised(RealMatrix matrix) {
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }

  static RealMatrix dense(Pattern pattern, double[] entries) {
    double[][] dense = new double[pattern.dimension()][pattern.dimension()];
    for (int j = 0; j < dense.length; j++) {
      for (int k = pattern.starts[j]; k < pattern.starts[j + 1]; k++) {
        dense[j][pattern.rows[k]] = entries[k];
        dense[pattern.rows[k]][j] = entries[k];
      }
    }
    return MatrixUtils.createRealMatrix(dense);
  }

  static Pattern grid(int side) {
    return pattern(side * side, j -> IntStream.of((j + 1) % side == 0 ? j : j + 1, j + side));
  }

  /** Takes each column's ascending rows, of which it keeps those below the diagonal. */
  static Pattern pattern(int n, IntFunction<IntStream> column) {
    int[] starts = new int[n + 1];
    IntStream.Builder rows = IntStream.builder();
    for (int j = 0; j < n; j++) {
      int diagonal = j;
      int[] below = column.apply(j).filter(i -> i > diagonal && i < n).toArray();
      rows.add(j);
      Arrays.stream(below).forEach(rows);
      starts[j + 1] = starts[j] + 1 + below.length;
    }
    return new Pattern(starts, rows.build().toArray());
  }

  static double[] filled(int n, double value) {
    double[] vector = new double[n];
    Arrays.fill(vector, value);
    return vector;
  }
}
