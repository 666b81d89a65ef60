package dev.orthant.dsl.fit.covariance;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * A matrix A with a column for each variable, known by its products. Statistics use only A′A, so
 * any matrix with the same A′A may stand for it.
 */
public record TallMatrix(int rows, UnaryOperator<double[]> times) {
  /** The matrix with these rows. */
  public static TallMatrix of(double[]... rows) {
    return new TallMatrix(
        rows.length,
        direction ->
            Arrays.stream(rows)
                .mapToDouble(row -> MathArrays.linearCombination(row, direction))
                .toArray());
  }

  /**
   * The rows of a square matrix with the same A′A, found without forming that product.
   *
   * @throws NoDerivativeException if an entry is not finite
   */
  public double[][] compressed(int columns) {
    JacobianFactor.Triangle triangle =
        new JacobianFactor(rows, columns, j -> times.apply(axis(j, columns))).factor();
    double[][] square = new double[columns][columns];
    for (int k = 0; k < columns; k++) {
      for (int i = 0; i <= k && triangle.scales()[k] > 0; i++) {
        square[i][triangle.order()[k]] = triangle.upper()[i][k] / triangle.scales()[k];
      }
    }
    return square;
  }

  private static double[] axis(int j, int columns) {
    double[] axis = new double[columns];
    axis[j] = 1;
    return axis;
  }
}
