package dev.orthant.ad;

import static dev.orthant.ad.Checks.vector;
import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.EXP;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.ad.Twins.Twin;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SumOfSquaresTest {
  @Property(seed = "1", tries = 80)
  void theGaussNewtonMatrixAgreesWithTheReference(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int count) {
    Random random = new Random(seed);
    Twins twins = Checks.twins(random, 3);
    Twin rate = twins.gather(twins.variables, random.ints(count, 0, 3).toArray());
    Twin slope = twins.apply(MULTIPLY, rate, twins.data(vector(random, count)));
    Twin fitted = twins.apply(MULTIPLY, twins.gather(twins.variables, 0), twins.apply(EXP, slope));
    double[] observed = vector(random, count);
    double[] weights = random.doubles(count, 0.5, 2).toArray();
    Twin misfit =
        random.nextBoolean()
            ? twins.apply(SUBTRACT, twins.data(observed), fitted)
            : twins.apply(SUBTRACT, fitted, twins.data(observed));
    Twin squares =
        random.nextBoolean()
            ? twins.apply(POWER, misfit, 2)
            : twins.apply(MULTIPLY, misfit, misfit);
    Twin sum = twins.sum(twins.apply(MULTIPLY, twins.data(weights), squares));
    Program program = Program.compile(twins.graph, twins.apply(ADD, sum, 7).node());

    assertEquals(1, program.squaresSign());
    double[] firstColumn = new double[3];
    for (int t = 0; t < count; t++) {
      double[] row = {
        fitted.at(t).getPartialDerivative(1, 0, 0),
        fitted.at(t).getPartialDerivative(0, 1, 0),
        fitted.at(t).getPartialDerivative(0, 0, 1)
      };
      for (int j = 0; j < 3; j++) {
        firstColumn[j] += 2 * weights[t] * row[0] * row[j];
      }
    }
    HessianPattern pattern = program.hessian().orElseThrow();
    double[] entries = new double[pattern.rows().length];
    program.newSweeps(1).hessianEntries(twins.x, true, entries);
    Checks.close(firstColumn, Checks.times(pattern, entries, twins.directions[0]), "2·J′WJ");
  }

  @Test
  void onlySquaresOfOneSignAreRecognised() {
    Twins twins = Checks.twins(new Random(1), 20);
    Twin squares = twins.sum(twins.apply(POWER, twins.variables, 2));
    Twin one = twins.apply(POWER, twins.gather(twins.variables, 3), 2);
    assertEquals(1, sign(twins, twins.apply(ADD, twins.apply(DIVIDE, squares, 2), one)));
    assertEquals(-1, sign(twins, twins.apply(NEGATE, squares)));
    assertEquals(0, sign(twins, twins.apply(SUBTRACT, squares, one)));
    assertEquals(0, sign(twins, twins.apply(ADD, squares, twins.gather(twins.variables, 0))));
    assertEquals(0, sign(twins, twins.apply(EXP, squares)));
  }

  private static int sign(Twins twins, Twin root) {
    return Program.compile(twins.graph, root.node()).squaresSign();
  }
}
