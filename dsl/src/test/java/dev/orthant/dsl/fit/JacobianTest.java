package dev.orthant.dsl.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class JacobianTest {
  private static Jacobian of(double[][] rows) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1);
    return new Jacobian(
        (direction, out) -> System.arraycopy(matrix.operate(direction), 0, out, 0, out.length),
        rows[0].length,
        weights,
        IntStream.range(0, rows[0].length).toArray());
  }

  @Property(seed = "5", tries = 100)
  void anySlabSizeGivesTheInverseOfTheNormalMatrix(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int size,
      @ForAll @IntRange(min = 1, max = 150) int entries) {
    Random random = new Random(seed);
    double[][] rows = new double[30][size];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = i == j ? 5 : random.nextInt(j + 1) == 0 ? random.nextGaussian() : 0;
      }
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    RealMatrix inverse = MatrixUtils.inverse(matrix.transpose().multiply(matrix));
    Covariance found = of(rows).invert(entries);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double covariance = found.correlation(i, j) * found.deviation(i) * found.deviation(j);
        assertEquals(inverse.getEntry(i, j), covariance, 1e-12);
      }
    }
  }

  @Test
  void theConditionNumberIsNotSquared() {
    // Läuchli's matrix: J′J rounds to a singular one, yet each variance is 1/(2ε²) to first order.
    double small = 1e-9;
    Covariance found = of(new double[][] {{1, 1}, {small, 0}, {0, small}}).invert();
    assertEquals(1, found.deviation(0) * small * Math.sqrt(2), 1e-6);
  }

  @Test
  void unitsDoNotMatter() {
    Covariance found = of(new double[][] {{3e-200, 0}, {4e-200, 0}, {0, 2e200}}).invert();
    assertEquals(1, found.deviation(0) / 2e199, 1e-14);
    assertEquals(1, found.deviation(1) / 5e-201, 1e-14);
  }

  @Test
  void dependentColumnsLeaveTheOthersRight() {
    double[][] reduced = {{1, 1}, {1, 2}, {1, 4}, {1, 7}};
    double[][] full = {{1, 1, 0.1, 0}, {1, 2, 0.1, 0}, {1, 4, 0.1, 0}, {1, 7, 0.1, 0}};
    Covariance found = of(full).invert();
    assertEquals(2, found.rank());
    assertFalse(found.identifies(0) || found.identifies(2) || found.identifies(3));
    assertTrue(found.identifies(1));
    assertEquals(of(reduced).invert().deviation(1), found.deviation(1), 1e-14);
  }
}
