package dev.orthant.solver.constraints;

import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_SHIFT;
import static dev.orthant.solver.constraints.PrimalDualConstants.FIRST_SHIFT_GROWTH;
import static dev.orthant.solver.constraints.PrimalDualConstants.SHIFT_DECAY;
import static dev.orthant.solver.constraints.PrimalDualConstants.SHIFT_GROWTH;
import static dev.orthant.solver.kkt.KktSolver.HUGE;

import dev.orthant.solver.kkt.KktBlocks;
import dev.orthant.solver.kkt.KktSolver;
import dev.orthant.solver.kkt.KktSolver.Inertia;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.LoopOptions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of the {@link Subproblem}, with diagonal weights W on the variables and slacks.
 *
 * <pre>
 *   ┌ H + Wx + τI    0      A′ ┐ ┌ dx ┐     ┌ gx ┐
 *   │      0         Ws    −I  │ │ ds │ = − │ gs │
 *   └      A        −I     −δI ┘ └ dy ┘     └ ρ  ┘
 * </pre>
 *
 * <p>The slacks are eliminated, which leaves −(δ + 1/Ws) on the rows' diagonal. The shift τ is
 * raised until the inertia is right, so that the step goes downhill.
 */
final class PrimalDualSystem {
  /** A singular matrix raises δ no further than this. Beyond it only τ rises. */
  private static final double MOST_REGULARISATION = 1e-7;

  /** W, which the caller fills. */
  final double[] weights;

  /** The first two blocks of the right side, which the caller fills. */
  final double[] gradient;

  /** The last block of the right side, which the caller fills. */
  final double[] residual;

  final KktBlocks blocks;

  /** The τ and δ of the last factor. */
  double tau;

  double delta;

  private final SlackForm form;
  private final LoopOptions options;
  private final double[] shift;
  private final double[] right;
  private final double[] solution;
  private final double[] image;
  private @Nullable KktSolver solver;
  private double lastTau;
  private boolean expectsShift;

  PrimalDualSystem(SlackForm form, LoopOptions options) {
    this.form = form;
    this.options = options;
    blocks = new KktBlocks(form.problem, options.threads());
    weights = new double[form.n + form.m];
    gradient = new double[form.n + form.m];
    residual = new double[form.m];
    shift = new double[form.n + form.m];
    right = new double[form.n + form.m];
    solution = new double[form.n + form.m];
    image = new double[form.m];
  }

  /** The analysis waits for the first step, so that the main loop's limits cover it. */
  private KktSolver solver() {
    if (solver == null) {
      solver = KktSolver.of(blocks, options);
    }
    return solver;
  }

  void forgetShifts() {
    tau = 0;
    lastTau = 0;
    expectsShift = false;
  }

  /** Takes H and A from a point, and returns whether H is finite. */
  boolean load(Iterate p) {
    blocks.moveTo(p.x, form.rowScale, p.jacobian);
    blocks.setMultipliers(form.sigma(), p.y);
    return solver().load();
  }

  /** Takes A from a point, with H = 0. */
  void loadJacobian(Iterate p) {
    blocks.moveTo(p.x, form.rowScale, p.jacobian);
    solver().load();
  }

  /** Returns whether H + W + A′D⁻¹A is known to be positive definite. */
  boolean isDefinite(double delta) {
    this.delta = delta;
    tau = 0;
    return solver().factor(shift()) == Inertia.CORRECT;
  }

  /**
   * Factors with the least τ on its ladder that works, and solves. If the matrix is singular, δ is
   * raised too. Returns false if nothing works.
   */
  boolean factorAndSolve(double leastDelta, double leastTau, PrimalDualStep step) {
    delta = leastDelta;
    tau = Math.max(leastTau, expectsShift ? lastTau / SHIFT_DECAY : 0);
    int raises = 0;
    while (tau < HUGE) {
      Inertia inertia = solver().factor(shift());
      if (inertia == Inertia.CORRECT && solve(step)) {
        expectsShift = tau > leastTau && lastTau > 0 && tau > lastTau / 2 && raises > 0;
        lastTau = tau > 0 ? tau : lastTau;
        return true;
      }
      if (inertia == Inertia.SINGULAR && delta < MOST_REGULARISATION) {
        delta = Math.max(100 * delta, 1e-12);
      } else if (tau == 0) {
        tau = lastTau == 0 ? FIRST_SHIFT : Math.max(1e-20, lastTau / SHIFT_DECAY);
      } else {
        tau *= lastTau == 0 || tau > 1e5 * lastTau ? FIRST_SHIFT_GROWTH : SHIFT_GROWTH;
        raises++;
      }
    }
    return false;
  }

  private double[] shift() {
    for (int j = 0; j < form.n; j++) {
      shift[j] = Vectors.min(HUGE, weights[j] + tau);
    }
    for (int j = form.n; j < shift.length; j++) {
      shift[j] = -(delta + 1 / slackWeight(j));
    }
    return shift;
  }

  private double slackWeight(int j) {
    return form.isFixed(j) ? HUGE : Vectors.max(1 / HUGE, weights[j]);
  }

  /** Solves with the last factor, for the present right side. */
  boolean solve(PrimalDualStep step) {
    int n = form.n;
    for (int j = 0; j < n; j++) {
      right[j] = -gradient[j];
    }
    for (int i = 0; i < form.m; i++) {
      right[n + i] = -residual[i] - gradient[n + i] / slackWeight(n + i);
    }
    if (!solver().solve(right, solution)) {
      return false;
    }
    recover(step);
    return true;
  }

  /**
   * Tests H + W + A′D⁻¹A, and writes any direction of negative curvature, with its curvature. The
   * right side is lost.
   */
  Verdict examine(double delta, PrimalDualStep step) {
    this.delta = delta;
    tau = 0;
    Verdict verdict = solver().examine(shift(), solution);
    if (verdict == Verdict.Refused.NEGATIVE_CURVATURE) {
      Arrays.fill(gradient, 0);
      Arrays.fill(residual, 0);
      recover(step);
      double[] dx = Arrays.copyOf(step.dv, form.n);
      double[] product = new double[form.n];
      blocks.hessianTimes(dx, product);
      step.curvature = Vectors.dot(dx, product);
    }
    return verdict;
  }

  /** Finds each ds from whichever of its two equations does not divide by a small weight. */
  private void recover(PrimalDualStep step) {
    int n = form.n;
    for (int j = 0; j < n; j++) {
      step.dv[j] = weights[j] >= HUGE ? 0 : solution[j];
    }
    System.arraycopy(solution, n, step.dy, 0, form.m);
    if (form.hasInequalities) {
      blocks.jacobianTimes(form.pattern == null ? Arrays.copyOf(solution, n) : solution, image);
    }
    for (int i = 0; i < form.m; i++) {
      double weight = slackWeight(n + i);
      step.dr[i] = delta * step.dy[i] - residual[i];
      step.dv[n + i] =
          weight >= HUGE
              ? 0
              : weight >= 1 ? (step.dy[i] - gradient[n + i]) / weight : image[i] - step.dr[i];
    }
    step.curvature = 0;
  }
}
