package dev.orthant.cli.io;

import dev.orthant.Problem;
import dev.orthant.Sense;
import java.util.stream.IntStream;

/**
 * How large a problem is. Each scalar variable is free, bounded or fixed, and each general
 * constraint an equation or an inequality.
 */
public record Sizes(
    Sense sense,
    int free,
    int bounded,
    int fixed,
    int equations,
    int inequalities,
    long operations) {
  public static Sizes of(Problem problem) {
    double[] lower = problem.lowerBounds();
    double[] upper = problem.upperBounds();
    int free = 0;
    int fixed = 0;
    for (int i = 0; i < lower.length; i++) {
      free += Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]) ? 1 : 0;
      fixed += lower[i] == upper[i] ? 1 : 0;
    }
    int bounded = lower.length - free - fixed;
    double[] from = problem.constraintLowerLimits();
    double[] to = problem.constraintUpperLimits();
    int equations =
        (int) IntStream.range(0, from.length).filter(row -> from[row] == to[row]).count();
    return new Sizes(
        problem.sense(),
        free,
        bounded,
        fixed,
        equations,
        from.length - equations,
        problem.operations());
  }

  public int variables() {
    return free + bounded + fixed;
  }

  public int constraints() {
    return equations + inequalities;
  }
}
