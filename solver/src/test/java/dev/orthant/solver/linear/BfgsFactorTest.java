package dev.orthant.solver.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.solver.linear.Lanczos.Outcome;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BfgsFactorTest {
  private static final int N = 12;

  private static LinearMap withEigenvalues(double least, Random random) {
    double[] eigenvalues = random.doubles(N, 0.01, 5).toArray();
    eigenvalues[0] = least;
    return Matrices.map(Matrices.withEigenvalues(eigenvalues, random));
  }

  /** Makes a root from random pairs of a matrix, and checks the secant equation of each. */
  private static BfgsFactor rootOf(LinearMap matrix, int pairs, Random random) {
    BfgsFactor root = new BfgsFactor();
    for (int k = 0; k < pairs; k++) {
      double[] s = random.doubles(N, -1, 1).toArray();
      double[] y = new double[N];
      matrix.apply(s, y);
      root.update(s.clone(), y.clone());
      root.multiplyTransposed(y);
      root.multiply(y);
      assertArrayEquals(s, y, 1e-9);
    }
    return root;
  }

  @Property(tries = 200, seed = "1")
  void pairsOfAnotherMatrixHideNoNegativeCurvature(
      @ForAll long seed, @ForAll @IntRange(max = 40) int pairs, @ForAll boolean definite) {
    Random random = new Random(seed);
    BfgsFactor root = rootOf(withEigenvalues(1, random), pairs, random);
    LinearMap matrix = withEigenvalues(definite ? 1e-4 : -1e-4, random);
    LinearMap congruent =
        (vector, product) -> {
          double[] moved = vector.clone();
          root.multiply(moved);
          matrix.apply(moved, product);
          root.multiplyTransposed(product);
        };

    assertEquals(
        definite ? Outcome.CERTIFIED : Outcome.NEGATIVE_CURVATURE,
        new Lanczos(seed + 1, 1e-6).testDefinite(congruent, 0, 1000, new double[N]));
  }
}
