package dev.orthant.dsl.fit.covariance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  private static Covariance of(double[][] rows) {
    int size = rows[0].length;
    Subspace all = new Subspace(size, IntStream.range(0, size).toArray(), List.of());
    return Covariance.ofJacobian(rows.length, MatrixUtils.createRealMatrix(rows)::operate, all);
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
    JacobianFactor factor = new JacobianFactor(rows.length, size, matrix::getColumn);
    double[][] found = factor.invert(factor.factor(entries)).factor();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        assertEquals(inverse.getEntry(i, j), Covariance.dot(found[i], found[j]), 1e-12);
      }
    }
  }

  @Test
  void theConditionNumberIsNotSquared() {
    // Läuchli's matrix: J′J rounds to a singular one, yet each variance is 1/(2ε²) to first order.
    double small = 1e-9;
    Covariance found = of(new double[][] {{1, 1}, {small, 0}, {0, small}});
    assertEquals(1, found.standardError(0) * small * Math.sqrt(2), 1e-6);
  }

  @Test
  void unitsDoNotMatter() {
    Covariance found = of(new double[][] {{3e-200, 0}, {4e-200, 0}, {0, 2e200}});
    assertEquals(1, found.standardError(0) / 2e199, 1e-14);
    assertEquals(1, found.standardError(1) / 5e-201, 1e-14);
  }

  @Test
  void dependentColumnsLeaveTheOthersRight() {
    double[][] reduced = {{1, 1}, {1, 2}, {1, 4}, {1, 7}};
    double[][] full = {{1, 1, 0.1, 0}, {1, 2, 0.1, 0}, {1, 4, 0.1, 0}, {1, 7, 0.1, 0}};
    Covariance found = of(full);
    assertEquals(2, found.rank());
    assertFalse(found.identifies(0) || found.identifies(2) || found.identifies(3));
    assertTrue(found.identifies(1));
    assertEquals(of(reduced).standardError(1), found.standardError(1), 1e-14);
  }
}
