package dev.orthant.solver.method;

import dev.orthant.solver.barrier.Barrier;
import dev.orthant.solver.barrier.LogBarrier;
import dev.orthant.solver.linear.CappedCg;
import dev.orthant.solver.linear.Lanczos;
import dev.orthant.solver.linear.PaperCap;
import dev.orthant.solver.linear.Vectors;
import dev.orthant.solver.linesearch.Trial;
import dev.orthant.solver.optimality.Candidate;
import dev.orthant.solver.optimality.Stationarity;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import org.jspecify.annotations.Nullable;

/**
 * The choices of O'Neill and Wright's Algorithm 1: μ = ε/4, a damping of 2√ε, steps that go at most
 * β of the way to a bound, and a cubic decrease. Their X̄ becomes S = min(1, distance to the nearer
 * bound), and every finite bound has a barrier term.
 */
public final class PaperPolicy implements Policy {
  /** The algorithm's inputs θ, ζᵣ, ζ̄, β, η, M̂ and δ, in that order. */
  public record Inputs(
      double backtracking,
      double relativeAccuracy,
      double absoluteAccuracy,
      double boundaryFraction,
      double acceptance,
      double hessianBound,
      double failureProbability) {}

  private final BoxProblem problem;
  private final Point iterate;
  private final Inputs parameters;
  private final double gradientTolerance;
  private final double curvatureTolerance;
  private final double mu;
  private final Trial trial;
  private final PaperCap cappedCg;
  private final Lanczos lanczos;

  /** The diagonal of S. */
  private final double[] scaling;

  /** The diagonal of S∇²φS − S∇²fS. */
  private final double[] barrierCurvature;

  /** S∇φ. */
  private final double[] gradient;

  /** The direction d in the scaled variables. */
  private final double[] direction;

  private final double[] work;
  private boolean stuck;

  /** The largest ‖S∇²fS v‖ that the oracle has met at this point, for a unit v. */
  private double hessianNorm;

  public PaperPolicy(BoxProblem problem, Point iterate, LoopOptions options, Inputs parameters) {
    int n = problem.n;
    this.problem = problem;
    this.iterate = iterate;
    this.parameters = parameters;
    gradientTolerance = options.tolerance();
    curvatureTolerance = Math.sqrt(gradientTolerance);
    mu = gradientTolerance / 4;
    Barrier barrier = new LogBarrier(problem, mu);
    iterate.barrier = barrier.at(iterate.x);
    trial = new Trial(problem, barrier, iterate);
    // Each of a variable's two bounds adds at most μ to the scaled Hessian's norm.
    cappedCg =
        new PaperCap(
            n,
            curvatureTolerance,
            parameters.relativeAccuracy(),
            parameters.absoluteAccuracy() * mu,
            parameters.hessianBound() + 2 * mu);
    lanczos = new Lanczos(options.seed(), parameters.failureProbability());
    scaling = new double[n];
    barrierCurvature = new double[n];
    gradient = new double[n];
    direction = new double[n];
    work = new double[n];
    scale();
  }

  private void scale() {
    for (int i = 0; i < problem.n; i++) {
      double x = iterate.x[i];
      scaling[i] = problem.scaling(i, x);
      double below = scaling[i] / (x - problem.lower[i]);
      double above = scaling[i] / (problem.upper[i] - x);
      barrierCurvature[i] = mu * (below * below + above * above);
      gradient[i] = scaling[i] * iterate.gradient[i] + mu * (above - below);
    }
  }

  /** Multiplies by S∇²fS. */
  private void objectiveHessian(double[] vector, double[] product) {
    Vectors.multiply(scaling, vector, work);
    problem.hessianTimes(iterate.x, work, product);
    Vectors.multiply(scaling, product, product);
  }

  private void oracleProduct(double[] vector, double[] product) {
    objectiveHessian(vector, product);
    hessianNorm = Math.max(hessianNorm, Vectors.norm(product));
  }

  /** Multiplies by S∇²φS. */
  private void barrierHessian(double[] vector, double[] product) {
    objectiveHessian(vector, product);
    Vectors.addProduct(barrierCurvature, vector, product);
  }

  @Override
  public @Nullable Candidate firstOrderPoint() {
    boolean holds = Stationarity.at(problem, iterate).firstOrder() <= gradientTolerance;
    return holds ? new Candidate(iterate, 0) : null;
  }

  @Override
  public Verdict oracle(Point point) {
    double bound = parameters.hessianBound();
    hessianNorm = 0;
    return switch (lanczos.search(this::oracleProduct, curvatureTolerance, bound, direction)) {
      case CERTIFIED ->
          new Verdict.Certified(
              Verdict.Proof.LANCZOS,
              -Math.max(curvatureTolerance, 2 * problem.curvatureRounding() * hessianNorm),
              parameters.failureProbability());
      case NEGATIVE_CURVATURE -> Verdict.Refused.NEGATIVE_CURVATURE;
      case UNDECIDED -> Verdict.Refused.UNDECIDED;
    };
  }

  @Override
  public Step newtonDirection() {
    if (cappedCg.solve(this::barrierHessian, gradient, direction) != CappedCg.Exit.SOLUTION) {
      return scaleByCurvature(cappedCg.curvature());
    }
    scaleDirection(1, 1);
    return Step.NEWTON;
  }

  @Override
  public Step curvatureDirection() {
    double[] product = trial.point.gradient;
    barrierHessian(direction, product);
    return scaleByCurvature(Vectors.dot(direction, product));
  }

  private Step scaleByCurvature(double curvature) {
    double length = Vectors.norm(direction);
    // sgn(0) must not be 0, or an exact saddle is never left.
    double sign = Vectors.dot(gradient, direction) > 0 ? -1 : 1;
    scaleDirection(sign, Math.abs(curvature) / length / length / length);
    return Step.NEGATIVE_CURVATURE;
  }

  /** Sets d ← sign · min(factor, β/‖X⁻¹Sd‖∞) d, where X is the distance to the nearer bound. */
  private void scaleDirection(double sign, double factor) {
    double share = 0;
    for (int i = 0; i < problem.n; i++) {
      double slack = problem.slack(i, iterate.x[i]);
      share = Math.max(share, Math.abs(scaling[i] * direction[i]) / slack);
    }
    double beta = Math.max(parameters.boundaryFraction(), curvatureTolerance);
    Vectors.scale(sign * Math.min(factor, beta / share), direction, direction);
  }

  @Override
  public double lineSearch() {
    double size = Vectors.norm(direction);
    Vectors.multiply(scaling, direction, work);
    double length = 1;
    while (Double.isFinite(size) && trial.place(work, length, 0)) {
      double reach = length * size;
      double required = parameters.acceptance() / 6 * reach * reach * reach;
      if (trial.change() < -required && trial.accept()) {
        scale();
        return length;
      }
      length *= parameters.backtracking();
    }
    stuck = true;
    return 0;
  }

  @Override
  public boolean isStuck() {
    return stuck;
  }
}
