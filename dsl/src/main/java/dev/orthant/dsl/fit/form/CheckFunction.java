package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.lower.Lowering;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An objective that is scale·Σ ρ(residual), where ρ(r) = τr for r > 0 and (τ − 1)r otherwise: the
 * loss of quantile regression, and with τ = ½ of least absolute deviations.
 */
public record CheckFunction(ArrayFunction residuals, double tau, double scale) {
  /** Recognises the loss from its values, so it may be written with abs, max or both. */
  static @Nullable CheckFunction of(FlatSum sum, Lowering model, Probes probes) {
    Contributions contributions = new Contributions(sum, model);
    if (!(LossTerms.residual(sum, model) instanceof Difference difference)
        || difference.size() != contributions.count()
        || !sum.varying.stream().allMatch(contributions::covers)) {
      return null;
    }
    ArrayFunction residuals =
        new CompiledArray(difference.residual(model), difference.size(), model);
    ArrayFunction terms = new CompiledArray(contributions.node(), difference.size(), model);
    // The least and the greatest slope of the loss, below zero and above it.
    DoubleSummaryStatistics below = new DoubleSummaryStatistics();
    DoubleSummaryStatistics above = new DoubleSummaryStatistics();
    double[] step = probes.step(0);
    for (double[] x : List.of(probes.solution, probes.along(1, 1), probes.along(2, 4))) {
      double[] r = residuals.values(x);
      double[] run = residuals.slopes(x, step);
      double[] rise = terms.slopes(x, step);
      for (int i = 0; i < r.length; i++) {
        if (Math.abs(r[i]) > 1e-6 * Math.abs(run[i]) && run[i] != 0) {
          (r[i] < 0 ? below : above).accept(rise[i] / run[i]);
        }
      }
    }
    double scale = above.getMax() - below.getMin();
    double spread = above.getMax() - above.getMin() + below.getMax() - below.getMin();
    boolean fits = above.getMax() > 0 && below.getMin() < 0 && spread <= 1e-6 * scale;
    return fits ? new CheckFunction(residuals, above.getMax() / scale, scale) : null;
  }
}
