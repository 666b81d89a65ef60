package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.lower.Lowering;
import java.util.Arrays;

/**
 * A normal likelihood whose variances are estimated. With weights W = m/2σ², m times its negative
 * logarithm is Σ W·r² − (m/2)·Σ log W, up to a constant. So m is the rate at which the addends that
 * are not squares change with −½·Σ log W.
 */
final class NormalLikelihood {
  private NormalLikelihood() {}

  private record Parts(double logWeights, double others) {}

  /** The m for which a sum is m times such a negative log-likelihood, or NaN. */
  static double multiple(FlatSum sum, Lowering model, Probes probes) {
    if (sum.varying.size() < 2) {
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
    for (Addend addend : sum.varying) {
      SquaredFactor.Family squares = SquaredFactor.of(addend, model, at);
      // The square of a distance, unlike that of a difference, stands for several observations.
      if (squares != null && squares.mean() instanceof Difference d && d.data() != null) {
        double[] weights = squares.weights().spread(squares.size());
        logWeights += Arrays.stream(weights).filter(weight -> weight != 0).map(Math::log).sum();
      } else {
        ArrayFunction terms = new CompiledArray(addend.node(model), addend.size(), model);
        others += Arrays.stream(terms.values(at.solution)).sum();
      }
    }
    return new Parts(logWeights, others);
  }
}
