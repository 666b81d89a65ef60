package dev.orthant.solver;

import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.Selection;
import dev.orthant.solver.problem.SmoothFunction;
import dev.orthant.solver.problem.TimeBudget;
import java.util.Arrays;

/**
 * The variables of a box that have room strictly between their bounds. The methods see no others.
 */
final class FreeVariables {
  private final Bounds bounds;
  private final double[] start;
  private final Selection free = new Selection();

  FreeVariables(Bounds bounds, double[] start) {
    this.bounds = bounds;
    this.start = start;
    for (int i = 0; i < start.length; i++) {
      if (Math.nextUp(bounds.lower[i]) < bounds.upper[i]) {
        free.add(i);
      }
    }
  }

  /** Returns the problem in the free variables alone. */
  BoxProblem restrict(Objective objective, TimeBudget budget) {
    return new BoxProblem(
        restrict(objective),
        restrict(bounds.lower),
        restrict(bounds.upper),
        restrict(start),
        budget);
  }

  /** Returns a function of the free variables alone. */
  SmoothFunction restrict(Objective objective) {
    return new ObjectiveAdapter(
        hasFixed() ? new FreeObjective(objective, free, expand(restrict(start))) : objective);
  }

  boolean hasFixed() {
    return free.size() < start.length;
  }

  private double[] restrict(double[] vector) {
    return hasFixed() ? free.gather(vector, new double[free.size()]) : vector;
  }

  /** Returns the caller's point: x, with the fixed variables put back. */
  double[] expand(double[] x) {
    if (!hasFixed()) {
      return x;
    }
    double[] point = new double[start.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.min(Math.max(start[i], bounds.lower[i]), bounds.upper[i]);
    }
    return scatter(x, point);
  }

  /** Copies {@code part} into the free entries of {@code whole}, and returns that. */
  double[] scatter(double[] part, double[] whole) {
    return free.scatter(part, whole);
  }

  /** Copies the free entries of {@code whole} into {@code part}. */
  void gather(double[] whole, double[] part) {
    free.gather(whole, part);
  }

  /** Returns each of the caller's variables' index among the free ones, or −1 if it is fixed. */
  int[] renumbering() {
    int[] renumbering = new int[start.length];
    Arrays.fill(renumbering, -1);
    int[] positions = free.positions();
    for (int i = 0; i < positions.length; i++) {
      renumbering[positions[i]] = i;
    }
    return renumbering;
  }

  /** Returns the caller's index of a free variable. */
  int callersIndex(int i) {
    return hasFixed() ? free.positions()[i] : i;
  }
}
