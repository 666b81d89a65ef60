package dev.orthant.dsl.fit.form;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.ScalarTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A normal likelihood whose variances are estimated. With weights W = m/2σ², m times its negative
 * logarithm is Σ W·r² − (m/2)·Σ log W, up to a constant. So m is the rate at which the addends that
 * are not squares change with −½·Σ log W.
 */
final class NormalLikelihood {
  /** Each addend is compiled apart, which is too slow for a sum that is written out. */
  private static final int MOST_ADDENDS = 64;

  private NormalLikelihood() {}

  private record Parts(double logWeights, double others) {}

  /** The m for which a sum is m times such a negative log-likelihood, or NaN. */
  static double multiple(FlatSum sum, Lowering model, Probes probes) {
    if (sum.varying.size() < 2 || sum.varying.size() > MOST_ADDENDS) {
      return Double.NaN;
    }
    Parts here = parts(sum, model, probes);
    double[] rates = new double[2];
    for (int seed = 0; seed < rates.length; seed++) {
      Parts there = parts(sum, model, probes.around(probes.along(seed, 1)));
      rates[seed] = -2 * (there.others - here.others) / (there.logWeights - here.logWeights);
    }
    boolean agree = Probes.isNegligible(rates[1] - rates[0], rates[0]);
    return agree && Double.isFinite(rates[0]) ? rates[0] : Double.NaN;
  }

  private static Parts parts(FlatSum sum, Lowering model, Probes at) {
    double logWeights = 0;
    double others = 0;
    for (Addend addend : opened(sum, model, at)) {
      SquaredFactor.Family squares = SquaredFactor.of(addend, model, at);
      // The square of a distance, unlike that of a difference, stands for several observations.
      if (squares != null && squares.mean() instanceof Difference d && d.data() != null) {
        double[] weights = squares.weights().spread(squares.size());
        logWeights += Arrays.stream(weights).filter(weight -> weight != 0).map(Math::log).sum();
      } else {
        others += total(addend, model, at);
      }
    }
    return new Parts(logWeights, others);
  }

  /** The addends, with a variance that stands outside a sum, as in RSS/v, taken in as a number. */
  private static List<Addend> opened(FlatSum sum, Lowering model, Probes at) {
    List<Addend> addends = new ArrayList<>();
    for (Addend addend : sum.varying) {
      Piece inner = addend.size() == 1 ? sumInProduct(addend.core(), model) : null;
      if (inner == null) {
        addends.add(addend);
      } else {
        double factor = total(addend, model, at) / total(Addend.of(inner, 1), model, at);
        addends.addAll(new FlatSum(Addend.of(inner, factor), model).varying);
      }
    }
    return addends;
  }

  private static @Nullable Piece sumInProduct(Piece product, Lowering model) {
    if (!product.applies(Operator.MULTIPLY) && !product.applies(Operator.DIVIDE)) {
      return null;
    }
    return Stream.of(product.left(), product.right())
        .limit(product.applies(Operator.DIVIDE) ? 1 : 2)
        .map(factor -> factor.inlined(model))
        .filter(factor -> factor.hasVariables() && factor.term() instanceof ScalarTerm.Reduce)
        .findFirst()
        .orElse(null);
  }

  private static double total(Addend addend, Lowering model, Probes at) {
    ArrayFunction terms = new CompiledArray(addend.node(model), addend.size(), model);
    return Arrays.stream(terms.values(at.solution)).sum();
  }
}
