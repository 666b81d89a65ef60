package dev.orthant.solver.optimality;

import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.NoiseEstimate;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import org.jspecify.annotations.Nullable;

/**
 * The practical first-order test. It first tries the iterate with its active variables exactly on
 * their bounds, and takes that if the objective is defined there and no worse.
 */
public final class FirstOrderTest {
  /** A variable that is further from a bound than this share of its own scale is not held by it. */
  private static final double NEAR = 1e-3;

  /** The move onto the bounds, in units of ε and of size, that leaves the other variables right. */
  private static final double GENTLE = 0.003;

  /** How often to send the iteration on, in the hope that the active bounds become clear. */
  private static final int MOST_DELAYS = 30;

  private final BoxProblem problem;
  private final Point iterate;
  private final Point snapped;
  private final Scales scales;
  private final double[] curvature;
  private final double[] lastDirection;
  private final double tolerance;
  private int delays;

  /** The squared moves, as shares of size, of the firmly held variables in the last snap. */
  private double heldSquare;

  /** Borrows {@code spare} to hold a candidate. */
  public FirstOrderTest(
      BoxProblem problem,
      Point iterate,
      Point spare,
      Scales scales,
      HessianForms hessian,
      NewtonSystem system,
      LoopOptions options) {
    this.problem = problem;
    this.iterate = iterate;
    this.scales = scales;
    snapped = spare;
    curvature = hessian.diagonal;
    lastDirection = system.direction;
    tolerance = options.tolerance();
  }

  /** Returns a point that passes the test, given the rounding error in f. */
  public @Nullable Candidate find(StoppingRule convergence, double noise) {
    boolean unclear = false;
    int before = 0;
    for (boolean eager : new boolean[] {true, false}) {
      int moved = snap(eager);
      if (moved == 0 || moved == before) {
        break;
      }
      before = moved;
      // The other variables have settled for where the held ones are, not for their bounds.
      if (heldSquare > problem.n * Math.pow(GENTLE * tolerance, 2) && mayDelay(convergence)) {
        return null;
      }
      problem.evaluate(snapped);
      boolean noWorse = Double.isFinite(snapped.value) && snapped.value <= iterate.value + noise;
      Candidate candidate = noWorse ? test(snapped, convergence) : null;
      if (candidate != null) {
        return candidate;
      }
      unclear |= noWorse || convergence.isClosing();
    }
    return unclear && mayDelay(convergence) ? null : test(iterate, convergence);
  }

  private boolean mayDelay(StoppingRule convergence) {
    return convergence.canWait() && delays++ < MOST_DELAYS;
  }

  private @Nullable Candidate test(Point point, StoppingRule convergence) {
    if (Stationarity.at(problem, point).largest() <= tolerance) {
      return new Candidate(point, 0);
    }
    if (!convergence.isAtFloor()) {
      return null;
    }
    NoiseEstimate rounding = new NoiseEstimate(problem, point, scales);
    // Far down an unbounded valley the slope is lost in rounding too, but so is much of f.
    if (convergence.hasPlunged() && rounding.valueError() > 1e4 * Math.ulp(point.value)) {
      return null;
    }
    int excused =
        rounding.countExcused(i -> Stationarity.violation(problem, point, i) <= tolerance);
    return excused < 0 ? null : new Candidate(point, excused);
  }

  /** Copies the iterate with its held variables on their bounds, and returns how many those are. */
  private int snap(boolean eager) {
    int moved = 0;
    heldSquare = 0;
    for (int i = 0; i < problem.n; i++) {
      snapped.x[i] = snap(i, eager);
      moved += snapped.x[i] != iterate.x[i] ? 1 : 0;
    }
    return moved;
  }

  /**
   * A bound holds a variable if a Newton step in that variable alone would get there. With {@code
   * eager}, it also holds one that is still closing on it, as happens when the multiplier is zero.
   */
  private double snap(int i, boolean eager) {
    double x = iterate.x[i];
    boolean below = x - problem.lower[i] < problem.upper[i] - x;
    double slack = problem.slack(i, x);
    double pressure = below ? iterate.gradient[i] : -iterate.gradient[i];
    double approach = below ? -lastDirection[i] : lastDirection[i];
    double resistance = Vectors.max(curvature[i], 0) * slack;
    boolean held =
        pressure > resistance || (eager && (pressure > 0.1 * resistance || approach > 0.1 * slack));
    boolean near =
        slack <= NEAR * Vectors.min(scales.size(i, x), problem.upper[i] - problem.lower[i])
            || slack <= 0x1p-50 * Math.abs(x);
    if (near && pressure > 10 * resistance) {
      double share = slack / scales.size(i, x);
      heldSquare += share * share;
    }
    return held && near ? (below ? problem.lower[i] : problem.upper[i]) : x;
  }
}
