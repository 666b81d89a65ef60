package dev.orthant.dsl.fit.form;

import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.EXP;
import static dev.orthant.ad.scalar.Operator.LOG;
import static dev.orthant.ad.scalar.Operator.LOG10;
import static dev.orthant.ad.scalar.Operator.LOG1P;
import static dev.orthant.ad.scalar.Operator.SQRT;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fit.form.SquaredFactor.Family;
import dev.orthant.dsl.lower.Lowering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An objective that rises and falls with Σ weight·residual². */
public final class Squares {
  /** How many functions around the sum are seen through, as in log(sqrt(Σ)). */
  private static final int MOST_WRAPPERS = 4;

  private final List<Family> families;
  private final ArrayFunction residuals;
  private final double[] weights;
  private final FlatSum sum;
  private final boolean wrapped;

  private Squares(List<Family> families, FlatSum sum, boolean wrapped, Lowering model) {
    this.families = families;
    this.sum = sum;
    this.wrapped = wrapped;
    weights = new double[families.stream().mapToInt(Family::size).reduce(0, Math::addExact)];
    List<Index> targets = new ArrayList<>();
    int count = 0;
    for (Family family : families) {
      System.arraycopy(family.weights().spread(family.size()), 0, weights, count, family.size());
      targets.add(Index.strided(count, 1, family.size()));
      count += family.size();
    }
    List<Node> parts = families.stream().map(Family::residual).toList();
    residuals = new CompiledArray(model.graph().merge(count, parts, targets), count, model);
  }

  /** Finds the squares in a sum that is minimised. */
  static @Nullable Squares of(FlatSum sum, Lowering model, Probes probes) {
    return find(sum, 0, model, probes);
  }

  private static @Nullable Squares find(FlatSum sum, int depth, Lowering model, Probes probes) {
    Addend inner = sum.varying.size() == 1 ? unwrapped(sum.varying.get(0), model) : null;
    if (inner != null && depth < MOST_WRAPPERS) {
      Squares squares = find(new FlatSum(inner, model), depth + 1, model, probes);
      if (squares != null && squares.weights.length > 1) {
        return squares;
      }
    }
    List<Family> families = new ArrayList<>();
    for (Addend addend : sum.varying) {
      Family family = SquaredFactor.of(addend, model, probes);
      if (family == null) {
        family = ExpandedSquares.of(sum, model, probes);
        boolean valid = family != null && family.hasWeights();
        return valid ? new Squares(List.of(family), sum, depth > 0, model) : null;
      }
      families.add(family);
    }
    if (families.isEmpty() || !families.stream().allMatch(Family::hasWeights)) {
      return null;
    }
    families.addAll(new DataSquares(sum, families, model).take());
    return new Squares(families, sum, depth > 0, model);
  }

  /** The argument, signed so that it is minimised, if an addend is a monotone function of it. */
  private static @Nullable Addend unwrapped(Addend addend, Lowering model) {
    Piece core = addend.core();
    Operator operator = core.operator();
    if (addend.size() > 1 || operator == null) {
      return null;
    }
    double sign = Math.signum(addend.coefficient(0));
    if (List.of(SQRT, LOG, LOG10, LOG1P, EXP).contains(operator)) {
      return Addend.of(core.left(), sign);
    }
    if (operator == DIVIDE && !core.left().hasVariables()) {
      return Addend.of(core.right(), -sign * Math.signum(core.left().values(model).at(0)));
    }
    double exponent = core.exponent(model);
    return Double.isNaN(exponent) ? null : Addend.of(core.left(), sign * Math.signum(exponent));
  }

  /** The observed less the fitted values. */
  public ArrayFunction residuals() {
    return residuals;
  }

  /** The weight of each square as it is written. The caller does not change the array. */
  public double[] weights() {
    return weights;
  }

  /** The weighted sum of squares at a point. */
  public double sumAt(double[] x) {
    double[] values = residuals.values(x);
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i] == 0 ? 0 : weights[i] * values[i] * values[i];
    }
    return total;
  }

  /** The factor, such as ½ or 1/n, that stands outside the first square and is the same for all. */
  private double outerFactor() {
    Addend first = sum.varying.get(0);
    double factor = Math.abs(first.weights().size() == 1 ? first.coefficient(0) : first.literal());
    return factor > 0 && families.get(0).mean() != null ? factor : 1;
  }

  /** How many squares such as max(r, 0)² are off at a point, and so stand for no observation. */
  private int countSwitchedOff(double[] x) {
    double[] values = null;
    int count = 0;
    int start = 0;
    for (Family family : families) {
      if (family.mean() instanceof Difference difference && difference.isOneSided()) {
        values = values == null ? residuals.values(x) : values;
        for (int i = start; i < start + family.size(); i++) {
          count += values[i] == 0 && weights[i] != 0 ? 1 : 0;
        }
      }
      start += family.size();
    }
    return count;
  }

  FormFacts.Weights facts(double[] solution) {
    double[] used = Arrays.stream(weights).filter(weight -> weight != 0).toArray();
    DoubleSummaryStatistics range = Arrays.stream(used).summaryStatistics();
    long penalties =
        means().stream().filter(mean -> mean instanceof Difference d && d.data() == null).count();
    return new FormFacts.Weights(
        used.length - countSwitchedOff(solution),
        range.getMin(),
        range.getMax(),
        Arrays.stream(used).map(Math::log).sum(),
        outerFactor(),
        !wrapped && sum.varying.stream().allMatch(addend -> addend.literal() == 0.5),
        wrapped,
        penalties < means().size(),
        penalties > 0);
  }

  /** Multiplies a value for each square by the root of its weight, in place. */
  double[] weighted(double[] values) {
    Arrays.setAll(values, i -> weights[i] == 0 ? 0 : values[i] * Math.sqrt(weights[i]));
    return values;
  }

  /** The fitted values of each family, or none if the squares do not show them. */
  List<Mean> means() {
    return families.stream().map(Family::mean).filter(Objects::nonNull).toList();
  }
}
