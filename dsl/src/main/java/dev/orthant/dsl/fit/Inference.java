package dev.orthant.dsl.fit;

import static dev.orthant.dsl.fit.Determination.ESTIMATED;

import dev.orthant.dsl.fit.covariance.Covariance;
import dev.orthant.dsl.fit.covariance.NoDerivativeException;
import dev.orthant.dsl.fit.covariance.Subspace;
import dev.orthant.dsl.fit.form.ArrayFunction;
import dev.orthant.dsl.fit.form.CheckFunction;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.grammar.source.Source;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** The statistics of a solution. It is for one thread at a time. */
public final class Inference {
  /** The 97.5th percentile of the normal distribution. */
  static final double NORMAL_QUANTILE = 1.959963984540054;

  /**
   * The figures of a least-squares fit.
   *
   * @param deviation the residual standard deviation, without a weight that all squares share
   */
  public record Scatter(long observations, long freedom, double deviation, boolean weighted) {}

  final Neighbourhood around;
  final @Nullable Criterion form;
  final Interpretation interpretation;
  final Loss loss;
  final ActiveSet active;
  private final Subspace space;

  /** The covariance that is reported, and the one that the loss itself implies. */
  final Covariance covariance;

  private final Covariance implied;
  final double quantile;
  private final Determination[] determinations;

  /**
   * Computes the standard errors.
   *
   * @param form the form of the objective, or null if the problem has no text
   * @param stated the kind of errors, or null to read it from the form
   * @throws IllegalStateException with a message for the user, if there can be none
   */
  public Inference(Answer answer, @Nullable Criterion form, @Nullable ErrorModel stated) {
    this.form = form;
    around = new Neighbourhood(answer);
    interpretation = Interpretation.of(stated, form, around.formulation.maximize());
    active = new ActiveSet(around);
    determinations = active.holds.clone();
    space = active.space;
    try {
      loss = loss();
      implied = loss.covariance();
      covariance = kind() == ErrorModel.SANDWICH ? loss.sandwich() : implied;
    } catch (NoDerivativeException e) {
      throw Interpretation.refusal(
          ("a derivative with respect to " + around.name(space.variable(e.coordinate)))
              + " is not finite at the solution; fix it, or bound it there");
    }
    quantile = kind() == ErrorModel.SCATTER ? student(freedom()) : NORMAL_QUANTILE;
    InfiniteEstimates divergence = new InfiniteEstimates(around, loss, implied);
    for (int i = 0; i < determinations.length; i++) {
      if (determinations[i] == ESTIMATED) {
        determinations[i] = examine(i, divergence);
      }
    }
  }

  private Loss loss() {
    if (form != null && !interpretation.isLikelihood() && form.facts().squares() != null) {
      return new SquaresLoss(form, kind() == ErrorModel.KNOWN, around.point, space);
    }
    CheckFunction check = form == null ? null : form.checkFunction();
    if (check != null) {
      return new QuantileLoss(check, around, space);
    }

    return new LikelihoodLoss(around, interpretation.scale(), form, space);
  }

  private Determination examine(int variable, InfiniteEstimates divergence) {
    if (space.pins(variable)) {
      return Determination.CONSTRAINED;
    } else if (around.optimal && divergence.test(variable)) {
      return Determination.DIVERGENT;
    } else if (!implied.identifies(variable)) {
      return Determination.UNIDENTIFIED;
    }
    return lacksFreedom() ? Determination.NO_DEGREES_OF_FREEDOM : ESTIMATED;
  }

  /** Whether the errors rest on a scatter that the data cannot show. */
  private boolean lacksFreedom() {
    return (kind() == ErrorModel.SCATTER || kind() == ErrorModel.SANDWICH) && freedom() <= 0;
  }

  long freedom() {
    return loss.observations() - covariance.rank();
  }

  private static double student(long freedom) {
    // The distribution needs no random generator unless it is sampled.
    return freedom <= 0
        ? Double.NaN
        : new TDistribution(null, (double) freedom, 1e-12).inverseCumulativeProbability(0.975);
  }

  public ErrorModel kind() {
    return interpretation.kind();
  }

  /** Says what the objective was taken for, why, and so where the errors come from. */
  public String method() {
    Scatter scatter = scatter();
    return interpretation.sentence(scatter != null && scatter.weighted);
  }

  /** The figures of the fit, or null unless the objective was taken for squares. */
  public @Nullable Scatter scatter() {
    if (!(loss instanceof SquaresLoss sum)) {
      return null;
    }
    double common = sum.squares.common();
    double variance =
        freedom() > 0 ? sum.least / (common > 0 ? common : 1) / freedom() : Double.NaN;
    return new Scatter(loss.observations(), freedom(), Math.sqrt(variance), common == 0);
  }

  Determination determination(int variable) {
    return determinations[variable];
  }

  public Quantity estimate(int variable) {
    Determination determination = determinations[variable];
    double error = determination == ESTIMATED ? covariance.standardError(variable) : Double.NaN;
    return new Quantity(
        around.name(variable), around.point[variable], determination, error, quantile * error);
  }

  public double correlation(int first, int second) {
    boolean both = determinations[first] == ESTIMATED && determinations[second] == ESTIMATED;
    return both ? covariance.correlation(first, second) : Double.NaN;
  }

  public List<String> cautions() {
    return Cautions.of(this);
  }

  /** Akaike's criterion, or NaN if there is no likelihood. */
  public double aic() {
    return misfit() + 2 * covariance.rank();
  }

  /** Schwarz's criterion, or NaN if there is no likelihood or no count of observations. */
  public double bic() {
    long count = loss.observations();
    return count == 0 ? Double.NaN : misfit() + Math.log((double) count) * covariance.rank();
  }

  private double misfit() {
    return loss instanceof SquaresLoss || interpretation.isLikelihood()
        ? loss.misfit()
        : Double.NaN;
  }

  /**
   * Estimates an expression in the model's names, by the delta method.
   *
   * @throws DiagnosticException if it has errors
   */
  public Quantity derive(String name, Source text) {
    if (form == null) {
      throw new IllegalStateException("a derived quantity needs a model in the language");
    }
    ArrayFunction function = form.expression(text);
    UnaryOperator<double[]> slopes = direction -> function.slopes(around.point, direction);
    double value = function.values(around.point)[0];
    double error = covariance.standardErrors(1, slopes)[0];
    if (!Double.isFinite(value)) {
      throw new IllegalStateException(name + " is " + value + " at the solution");
    }
    Determination determination = ESTIMATED;
    if (lacksFreedom()) {
      determination = Determination.NO_DEGREES_OF_FREEDOM;
    } else if (followsDivergence(slopes)) {
      determination = Determination.DIVERGENT;
    } else if (!Double.isFinite(error)) {
      determination = Determination.UNIDENTIFIED;
    } else if (implied.standardErrors(1, slopes)[0] == 0 && loss.deviance(around.point) == 0) {
      determination = Determination.FIXED;
    }
    error = determination == ESTIMATED ? error : Double.NaN;
    return new Quantity(name, value, determination, error, quantile * error);
  }

  /** Whether a function owes most of its error to a variable that runs to infinity. */
  private boolean followsDivergence(UnaryOperator<double[]> slopes) {
    double error = implied.standardErrors(1, slopes)[0];
    for (int i = 0; i < determinations.length; i++) {
      if (determinations[i] == Determination.DIVERGENT) {
        double slope = Math.abs(slopes.apply(implied.regressionOn(i))[0]);
        if (slope > 0 && !(slope * implied.standardError(i) < error / 2)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Profiles a variable, unless it is fixed or the noise is unknown or zero. */
  public @Nullable ProfileTrace profile(int variable) {
    if (determinations[variable] == Determination.FIXED
        || space.pins(variable)
        || lacksFreedom()
        || loss.deviance(around.point) != 0) {
      return null;
    }
    // The sandwich rescales the deviance so that its curvature matches (Royall and Tsou).
    double ratio = implied.standardError(variable) / covariance.standardError(variable);
    boolean robust = kind() == ErrorModel.SANDWICH;
    if (robust && !(determinations[variable] == ESTIMATED && Double.isFinite(ratio))) {
      return null;
    }
    double scale = robust ? ratio * ratio : 1;
    return new Profiler(around, x -> scale * loss.deviance(x), variable, quantile)
        .run(estimate(variable), implied.regressionOn(variable));
  }

  /** The variance of an observation of weight 1, or NaN if the objective is not squares. */
  double unitVariance() {
    if (loss instanceof SquaresLoss sum) {
      return sum.variance();
    }
    return form == null || form.facts().squares() == null
        ? Double.NaN
        : 0.5 / interpretation.scale();
  }
}
