package dev.orthant.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * A small problem that invites a false optimum. It is offset + scale · p(x/unit), where p has small
 * whole coefficients, so that saddles fall exactly on corners and starts. Boxes may be tiny, and
 * starts huge.
 */
final class AwkwardProblem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The distance of a neighbour, in units. */
  private static final double RADIUS = 1e-4;

  private enum Kind {
    LINEAR,
    PRODUCT,
    CUBIC,
    SINE,
    COSINE,
    BUMP,
    RIDGE
  }

  private record Term(Kind kind, int weight, int i, int j) {
    DerivativeStructure at(DerivativeStructure[] u) {
      DerivativeStructure term =
          switch (kind) {
            case LINEAR -> u[i];
            case PRODUCT -> u[i].multiply(u[j]);
            case CUBIC -> u[i].pow(2).multiply(u[j]);
            case SINE -> u[i].multiply(u[j]).sin();
            case COSINE -> u[i].add(u[j]).cos();
            case BUMP -> u[i].subtract(u[j].multiply(2)).pow(2).log1p();
            case RIDGE -> {
              // A concave kink, with a slope of 0 on the ridge itself.
              DerivativeStructure gap = i == j ? u[i] : u[i].subtract(u[j]);
              yield gap.multiply(-Math.signum(gap.getValue() * weight));
            }
          };
      return term.multiply(weight);
    }
  }

  private final Random random;
  private final List<Term> terms = new ArrayList<>();
  private final double[] unit;
  private final double[] start;
  private final double scale;
  private final double offset;
  private final Formula formula;

  AwkwardProblem(long seed, int n) {
    random = new Random(seed);
    scale = pick(1, 1, 1e-12, 1e-6, 1e6, 1e14);
    offset = scale * pick(0, 0, 1, 1e4);
    unit = new double[n];
    start = new double[n];
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int i = 0; i < n; i++) {
      unit[i] = pick(1, 1, 1, 1e-3, 1e3);
      double width = pick(1e-3, 2, 2, INFINITY, INFINITY);
      lower[i] = random.nextBoolean() ? 0 : -width * unit[i];
      upper[i] = width * unit[i];
      start[i] = unit[i] * pick(0, 0, 0, 0.1, 1, random.nextGaussian(), pick(1e4, -1e8, 1e12));
    }
    for (int k = random.nextInt(1, 3 * n + 1); k > 0; k--) {
      Kind kind = random.nextBoolean() ? Kind.PRODUCT : Kind.values()[random.nextInt(7)];
      int weight = (int) pick(-3, -1, 1, 2, 4);
      terms.add(new Term(kind, weight, random.nextInt(n), random.nextInt(n)));
    }
    formula = new Formula(Bounds.of(lower, upper), this::body);
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private DerivativeStructure body(DerivativeStructure[] x) {
    DerivativeStructure[] u = new DerivativeStructure[x.length];
    Arrays.setAll(u, i -> x[i].divide(unit[i]));
    DerivativeStructure sum = x[0].getField().getZero();
    for (DerivativeStructure each : u) {
      sum = sum.add(each.pow(4));
    }
    for (Term term : terms) {
      sum = sum.add(term.at(u));
    }
    return sum.multiply(scale).add(offset);
  }

  Result solve() {
    return formula.solve(Settings.DEFAULTS.withMaxIterations(2000), start);
  }

  /**
   * Looks, with values of f alone, for a ray from x along which f falls all the way to a neighbour,
   * by more than rounding or a cubic term could explain. Returns that neighbour, or null.
   */
  double[] betterNeighbour(double[] x) {
    double value = formula.value(x);
    double rounding = 1e-14 * (Math.abs(value) + offset + 10 * scale);
    int corners = (int) Math.pow(3, x.length);
    for (int k = 0; k < 2 * corners; k++) {
      double[] direction = new double[x.length];
      for (int i = 0, digits = k; i < x.length; i++, digits /= 3) {
        direction[i] = (digits % 3 - 1) * (k < corners ? 1 : random.nextDouble());
      }
      double[] neighbour = along(x, direction, RADIUS);
      boolean falls = formula.value(neighbour) < value - rounding - 0.02 * scale * RADIUS * RADIUS;
      for (double radius = RADIUS; falls && radius > 1e-4 * RADIUS; radius /= 4) {
        falls = formula.value(along(x, direction, radius)) <= value + rounding;
      }
      if (falls) {
        return neighbour;
      }
    }
    return null;
  }

  private double[] along(double[] x, double[] direction, double radius) {
    Bounds box = formula.bounds;
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] + radius * unit[i] * direction[i]);
    Arrays.setAll(y, i -> Math.min(Math.max(y[i], box.lower(i)), box.upper(i)));
    return y;
  }

  @Override
  public String toString() {
    return String.format(
        "%s + %s * %s in units of %s, from %s, between %s and %s",
        offset,
        scale,
        terms,
        Arrays.toString(unit),
        Arrays.toString(start),
        Arrays.toString(formula.bounds.lower),
        Arrays.toString(formula.bounds.upper));
  }
}
