package dev.orthant.ad;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.SumOfSquares;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.Workspace;
import java.util.Map;
import java.util.function.Function;

/**
 * The terms of an objective that is ±Σ weight·residual² plus a constant, for one thread at a time.
 * A residual is the observed value less the fitted one, whichever way round the model wrote it.
 */
public final class Residuals {
  private final SumOfSquares squares;
  private final Map<Node, double[]> data;
  private final Function<Node, Plan> plans;
  private final Plan plan;
  private final Workspace workspace;

  Residuals(SumOfSquares squares, Function<Node, Plan> plans, Map<Node, double[]> data) {
    this.squares = squares;
    this.plans = plans;
    this.data = data;
    this.plan = plans.apply(squares.residuals);
    this.workspace = plan.newWorkspace(data, 1);
    // These run a few times for each fit, so the care for zero times infinity is always taken.
    workspace.careful = true;
  }

  /** Returns the number of residuals. */
  public int count() {
    return squares.count();
  }

  /** Returns the weight of each squared residual, in a new array. */
  public double[] weights() {
    return evaluate(squares.weights);
  }

  /** Returns the observed value in each residual, or NaN where it has none, in a new array. */
  public double[] observed() {
    return evaluate(squares.observed);
  }

  private double[] evaluate(Node array) {
    Plan fixed = plans.apply(array);
    Workspace own = fixed.newWorkspace(data, 1);
    fixed.values(own, new double[0], true);
    return own.array(Space.VALUE, fixed.output());
  }

  /** Writes the residuals at x, without their weights. */
  public void values(double[] x, double[] residuals) {
    plan.values(workspace, x, true);
    System.arraycopy(workspace.array(Space.VALUE, plan.output()), 0, residuals, 0, count());
  }

  /** Writes the derivative of the residuals at x along a direction. */
  public void jacobianTimes(double[] x, double[] direction, double[] product) {
    plan.values(workspace, x, true);
    plan.tape().differentiate(workspace.tape);
    plan.tangents(workspace, direction, false);
    System.arraycopy(workspace.array(Space.TANGENT, plan.output()), 0, product, 0, count());
  }
}
