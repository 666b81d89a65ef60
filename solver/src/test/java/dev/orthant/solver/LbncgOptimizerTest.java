package dev.orthant.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.junit.jupiter.api.Test;

class LbncgOptimizerTest {
  private final Formula valley = new Formula(Formula.box(-2, 0.5, -2, 2), Formula::rosenbrock);
  private final ObjectiveFunction function = new ObjectiveFunction(valley::value);
  private final SimpleBounds bounds = new SimpleBounds(valley.bounds.lower, valley.bounds.upper);
  private final InitialGuess start = new InitialGuess(new double[] {-1.2, 1});
  private final LbncgOptimizer optimizer = new LbncgOptimizer();

  @Test
  void minimisesInsideSimpleBounds() {
    PointValuePair minimum =
        optimizer.optimize(
            function, new ObjectiveFunctionGradient(valley::gradient), bounds, start);
    assertArrayEquals(new double[] {0.5, 0.25}, minimum.getPoint(), 1e-9);
    assertEquals(0.25, minimum.getValue(), 1e-12);
    assertEquals(-1, optimizer.getResult().multiplier(0), 1e-6);
    assertEquals(optimizer.getResult().iterations(), optimizer.getIterations());
  }

  @Test
  void differencesAMissingGradientInsideTheBounds() {
    PointValuePair minimum = optimizer.optimize(function, bounds, start);
    assertArrayEquals(new double[] {0.5, 0.25}, minimum.getPoint(), 1e-7);
  }

  @Test
  void lengthensADifferenceThatRoundingWouldHide() {
    for (double offset : new double[] {0, 1e9}) {
      PointValuePair minimum =
          optimizer.optimize(
              new ObjectiveFunction(x -> offset + (x[0] - 3) * (x[0] - 3)),
              new InitialGuess(new double[] {1e-12}));
      assertEquals(3, minimum.getPoint()[0], offset == 0 ? 1e-8 : 1e-4);
    }
  }

  @Test
  void keepsATinyScaleThatIsMeant() {
    PointValuePair minimum =
        optimizer.optimize(
            new ObjectiveFunction(x -> Math.exp(1e12 * x[0]) - 5e12 * x[0]),
            new InitialGuess(new double[] {1e-12}));
    assertEquals(Math.log(5), 1e12 * minimum.getPoint()[0], 1e-7);
  }

  @Test
  void maximisesANewFunctionWithoutTheOldGradient() {
    optimizer.optimize(function, new ObjectiveFunctionGradient(valley::gradient), bounds, start);
    PointValuePair maximum =
        optimizer.optimize(
            new ObjectiveFunction(x -> 3 - x[0] * x[0] - Math.cosh(x[1] - 1.5)), GoalType.MAXIMIZE);
    assertArrayEquals(new double[] {0, 1.5}, maximum.getPoint(), 1e-6);
    assertEquals(2, maximum.getValue(), 1e-12);
  }

  @Test
  void keepsToTheLimitsOfCommonsMath() {
    assertThrows(
        TooManyIterationsException.class,
        () -> optimizer.optimize(function, bounds, start, new MaxIter(2)));
    assertThrows(
        TooManyEvaluationsException.class,
        () -> optimizer.optimize(MaxIter.unlimited(), new MaxEval(5)));
  }

  @Test
  void throwsRatherThanReturnAPointThatIsNoOptimum() {
    ConvergenceException thrown =
        assertThrows(
            ConvergenceException.class,
            () -> optimizer.optimize(new ObjectiveFunction(x -> x[0] * x[0] - x[1]), start));
    assertTrue(thrown.getMessage().contains("x[1] runs away"), thrown.getMessage());
    assertEquals(Status.UNBOUNDED, optimizer.getResult().status());
  }

  @Test
  void saysWhatIsMissing() {
    assertThrows(IllegalArgumentException.class, () -> optimizer.optimize(function));
    assertThrows(IllegalStateException.class, optimizer::getResult);
  }
}
