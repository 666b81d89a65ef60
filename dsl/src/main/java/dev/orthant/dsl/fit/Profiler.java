package dev.orthant.dsl.fit;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Profiles one variable. The root of the deviance, τ, is nearly linear in the variable (Bates and
 * Watts). So each side is walked in steps that raise τ evenly, each solve starting on the line
 * through the two before it, and Brent's method finds where τ crosses its 95% quantile.
 */
final class Profiler {
  /** The steps aimed at before the crossing. The half puts the last one beyond it. */
  private static final double STEPS = 4.5;

  private static final double MOST_GROWTH = 3;
  private static final int MOST_STEPS = 100;

  /** A side is open if τ is still low this many times the estimate's size and error away. */
  private static final double HORIZON = 1e6;

  /** Ends that differ by this share of the symmetric half-width are worth a warning. */
  private static final double DISAGREEMENT = 0.2;

  private final Neighbourhood around;
  private final ToDoubleFunction<double[]> deviance;
  private final int variable;
  private final double quantile;
  private final NavigableMap<Double, Double> trace = new TreeMap<>();

  /** The furthest point on this side that is within the interval, and the way on from it. */
  private double[] inside = {};

  private double[] heading = {};
  private boolean finished = true;

  Profiler(
      Neighbourhood around, ToDoubleFunction<double[]> deviance, int variable, double quantile) {
    this.around = around;
    this.deviance = deviance;
    this.variable = variable;
    this.quantile = quantile;
  }

  /** Walks both sides, setting out along the given change of all variables with this one. */
  ProfileTrace run(Quantity estimate, double[] tangent) {
    double size = estimate.value() == 0 ? 1 : Math.abs(estimate.value());
    double width = estimate.halfWidth() > 0 ? estimate.halfWidth() : size;
    trace.put(estimate.value(), 0.0);
    double lower = end(-width, around.variables.lower()[variable], tangent);
    double upper = end(width, around.variables.upper()[variable], tangent);
    return new ProfileTrace(
        estimate,
        lower,
        upper,
        trace.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        trace.values().stream().mapToDouble(Double::doubleValue).toArray(),
        quantile * quantile,
        caution(estimate, lower, upper));
  }

  private double end(double width, double bound, double[] tangent) {
    inside = around.point;
    heading = tangent;
    finished = true;
    double centre = inside[variable];
    double horizon = HORIZON * (Math.abs(centre) + Math.abs(width));
    double step = width / STEPS;
    double tau = 0;
    for (int k = 0; k < MOST_STEPS; k++) {
      double from = inside[variable];
      if (from == bound || Math.abs(from - centre) > horizon) {
        return bound;
      }
      double to = step > 0 ? Math.min(from + step, bound) : Math.max(from + step, bound);
      double next = tau(to);
      if (!finished || next >= quantile) {
        return finished ? crossing(from, tau, to, next) : Double.NaN;
      }
      step *= Math.min(MOST_GROWTH, quantile / STEPS / Math.max(0, next - tau));
      tau = next;
    }
    return Double.NaN;
  }

  private double crossing(double from, double atFrom, double to, double atTo) {
    UnivariateFunction excess =
        t -> Math.min(2 * quantile, t == from ? atFrom : t == to ? atTo : tau(t)) - quantile;
    BrentSolver solver = new BrentSolver(1e-15, 1e-6 * Math.abs(to - from), 1e-7);
    double root = solver.solve(Integer.MAX_VALUE, excess, Math.min(from, to), Math.max(from, to));
    return finished ? root : Double.NaN;
  }

  /** The root of the deviance with the variable held at a value. */
  private double tau(double value) {
    double[] ahead = around.moved(inside, value - inside[variable], heading);
    double[] beside = inside.clone();
    ahead[variable] = beside[variable] = value;
    double onLine = deviance.applyAsDouble(ahead);
    boolean curved = Double.isNaN(onLine) || deviance.applyAsDouble(beside) < onLine;
    Neighbourhood.Refit refit = around.refit(variable, curved ? beside : ahead);
    double rise = deviance.applyAsDouble(refit.point());
    if (refit.ending() == Neighbourhood.Ending.IMPOSSIBLE || !(rise < Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    double tau = Math.sqrt(Math.max(0, rise));
    // An unfinished solve overstates the deviance, which matters only outside the interval.
    finished &= refit.ending() == Neighbourhood.Ending.SOLVED || tau < quantile;
    trace.put(value, rise);
    if (tau < quantile && value != inside[variable]) {
      double[] change = MathArrays.ebeSubtract(refit.point(), inside);
      heading = MathArrays.scale(1 / (value - inside[variable]), change);
      inside = refit.point();
    }
    return tau;
  }

  private @Nullable String caution(Quantity estimate, double lower, double upper) {
    String name = estimate.name();
    Map.Entry<Double, Double> best =
        Collections.min(trace.entrySet(), Map.Entry.comparingByValue());
    if (best.getValue() < -0.01) {
      return String.format(
          Locale.ROOT,
          "The profile found a better fit at %s = %.6g. Solve again from there.",
          name,
          best.getKey());
    }
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      return "The profile of " + name + " lacks an end, since a solve along it did not finish.";
    }
    double half = estimate.halfWidth();
    double apart =
        Math.max(
            Math.abs(estimate.value() - half - lower), Math.abs(estimate.value() + half - upper));
    return apart > DISAGREEMENT * half
        ? ("The profile and the symmetric interval of " + name + " disagree.")
            + " Report the profile interval, which does not assume that the model is linear."
        : null;
  }
}
