package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.junit.jupiter.api.Test;

class CommonsMathTest {
  private final Problem problem =
      Model.parse("var x in [-5, 1]; var y in [-5, 5]; minimize (x - 2)^2 + (y - x)^2;").compile();

  @Test
  void anOptimizerFollowsTheGradient() {
    double[] found =
        new NonLinearConjugateGradientOptimizer(
                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                new SimpleValueChecker(1e-12, 1e-14))
            .optimize(
                new ObjectiveFunction(CommonsMath.function(problem)),
                new ObjectiveFunctionGradient(CommonsMath.gradient(problem)),
                GoalType.MINIMIZE,
                new InitialGuess(problem.start()),
                new MaxEval(1000))
            .getPoint();
    assertArrayEquals(new double[] {2, 2}, found, 1e-6);
  }

  @Test
  void anOptimizerKeepsToTheBounds() {
    double[] found =
        new BOBYQAOptimizer(5, 1, 1e-9)
            .optimize(
                new ObjectiveFunction(CommonsMath.function(problem)),
                CommonsMath.bounds(problem),
                GoalType.MINIMIZE,
                new InitialGuess(problem.start()),
                new MaxEval(1000))
            .getPoint();
    assertArrayEquals(new double[] {1, 1}, found, 1e-6);
  }

  @Test
  void generalConstraintsAreNotDroppedInSilence() {
    Problem tied = Model.parse("var x; var y; minimize x^2; s.t. c: x + y = 1;").compile();
    Expect.refusal(() -> CommonsMath.bounds(tied), "general constraint c");
  }
}
