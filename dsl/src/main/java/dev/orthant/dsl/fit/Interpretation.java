package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.form.CheckFunction;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.fit.form.FormFacts;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the objective is taken for, and why.
 *
 * @param scale for a likelihood, what turns the function minimised into a negative log-likelihood
 * @param reason a sentence for the user
 * @param stated whether the user chose the kind
 */
public record Interpretation(ErrorModel kind, double scale, String reason, boolean stated) {
  /** With fewer observations, a factor of 1/n is as likely to belong to the density. */
  private static final int FEWEST_IN_A_MEAN = 5;

  /** The relative error of a multiple that is measured by differences. */
  private static final double MATCH = 1e-4;

  /**
   * Takes the kind that is stated, or else reads it from the form.
   *
   * @param form null if the problem has no text
   * @throws IllegalStateException if the objective cannot be of that kind, or has no errors
   */
  static Interpretation of(
      @Nullable ErrorModel stated, @Nullable Criterion form, boolean maximize) {
    if (form != null && form.facts().kink() != null) {
      return ofKinks(form, stated);
    }
    if (stated != null) {
      return stated(stated, form, maximize);
    }
    if (form == null) {
      throw refusal("the objective's form is unknown; state that it is a likelihood or a deviance");
    }
    FormFacts.Weights squares = form.facts().squares();
    return squares != null ? ofSquares(form.facts(), squares, maximize) : ofOther(form, maximize);
  }

  static IllegalStateException refusal(String cause) {
    return new IllegalStateException("there are no standard errors, since " + cause);
  }

  private static Interpretation stated(
      ErrorModel kind, @Nullable Criterion form, boolean maximize) {
    boolean needsSquares = kind == ErrorModel.SCATTER || kind == ErrorModel.KNOWN;
    if (needsSquares && (form == null || form.facts().squares() == null)) {
      throw refusal(
          ("the kind '" + kind.name().toLowerCase(Locale.ROOT) + "' needs a sum of squares, and")
              + " the objective is not written as one; for another χ² the kind is 'deviance'");
    }
    String what =
        switch (kind) {
          case SCATTER -> "a sum of squares of unknown scale";
          case KNOWN -> "a χ² whose weights are true inverse variances";
          case LIKELIHOOD -> likelihood(maximize);
          case DEVIANCE -> twiceALikelihood(maximize);
          case SANDWICH -> "a sum over independent observations";
        };
    double scale = kind == ErrorModel.DEVIANCE ? 0.5 : 1;
    return new Interpretation(kind, scale, "The objective is taken for " + what, true);
  }

  private static Interpretation ofKinks(Criterion form, @Nullable ErrorModel stated) {
    CheckFunction check = form.checkFunction();
    if (check == null) {
      throw refusal(
          ("'"
                  + form.facts().kink()
                  + "' puts kinks in the objective, where its curvature says nothing about")
              + " the errors. Of such losses, only least absolute deviations and quantile regression"
              + " with equal weights have them. After a lasso, fit the chosen terms to new data");
    }
    if (stated != null && stated != ErrorModel.SANDWICH) {
      throw refusal("the only kind that suits a loss with kinks is 'sandwich'");
    }
    String level = String.format(Locale.ROOT, "%.3g", check.tau()).replaceAll("0+$", "");
    return read(
        ErrorModel.SANDWICH,
        1,
        "fits the "
            + level
            + " quantile, so a kernel estimate of the residuals' density stands in for its curvature");
  }

  private static Interpretation ofSquares(
      FormFacts form, FormFacts.Weights squares, boolean maximize) {
    for (double multiple : new double[] {1, 2, form.factorOfTerms()}) {
      if (form.hasNormalConstant(multiple)) {
        return read(
            multiple == 2 ? ErrorModel.DEVIANCE : ErrorModel.LIKELIHOOD,
            1 / multiple,
            "has the constant of a normal density, so its variances are taken as known");
      }
    }
    if (maximize && squares.halved() && squares.common() != 0.5) {
      return read(ErrorModel.LIKELIHOOD, 1, "is −χ²/2, so it is taken for a normal log-likelihood");
    }
    String sum = squares.common() == 0 ? "a weighted sum of squares" : "a sum of squares";
    return read(ErrorModel.SCATTER, 1, (squares.wrapped() ? "is a function of " : "is ") + sum);
  }

  private static Interpretation ofOther(Criterion form, boolean maximize) {
    FormFacts facts = form.facts();
    if (facts.product()) {
      throw refusal("the objective is a product; use the sum of the logarithms of its factors");
    }
    if (facts.huber()) {
      return read(ErrorModel.SANDWICH, 1, "is Huber's loss, which is not a likelihood");
    }
    double multiple = form.multipleOfLikelihood();
    if (isNear(multiple, 2)) {
      return read(ErrorModel.DEVIANCE, 0.5, "is " + twiceALikelihood(maximize));
    }
    for (int base : new int[] {2, 10}) {
      if (isNear(multiple, 1 / Math.log(base))) {
        String predicate = "is " + likelihood(maximize) + " to the base " + base;
        return read(ErrorModel.LIKELIHOOD, Math.log(base), predicate + ", which is converted");
      }
    }
    if (facts.factorOutsideSums() == 2 && !maximize) {
      return read(ErrorModel.DEVIANCE, 0.5, "is twice a sum, so it is taken for a deviance");
    }
    long count = facts.factorOfTerms() < 1 ? form.observationCount() : 0;
    if (count >= FEWEST_IN_A_MEAN && Math.abs(count * facts.factorOfTerms() - 1) < 1e-12) {
      String mean = "is a mean, so " + count + " times it is taken for " + likelihood(maximize);
      return read(ErrorModel.LIKELIHOOD, (double) count, mean);
    }
    String other = "is not a sum of squares, so it is taken for " + likelihood(maximize);
    return read(ErrorModel.LIKELIHOOD, 1, other);
  }

  private static Interpretation read(ErrorModel kind, double scale, String predicate) {
    return new Interpretation(kind, scale, "The objective " + predicate, false);
  }

  private static String likelihood(boolean maximize) {
    return maximize ? "a log-likelihood" : "a negative log-likelihood";
  }

  private static String twiceALikelihood(boolean maximize) {
    return (maximize ? "2" : "−2") + " times a log-likelihood";
  }

  private static boolean isNear(double measured, double multiple) {
    return Math.abs(measured - multiple) <= MATCH * multiple;
  }

  public boolean isLikelihood() {
    return kind == ErrorModel.LIKELIHOOD || kind == ErrorModel.DEVIANCE;
  }

  /** The reason, and the formula that follows from it. */
  String sentence(boolean weighted) {
    String gram = weighted ? "(J′WJ)⁻¹" : "(J′J)⁻¹";
    String formula =
        switch (kind) {
          case SCATTER -> "s²" + gram;
          case KNOWN -> "(J′WJ)⁻¹";
          case LIKELIHOOD -> "the inverse Hessian";
          case DEVIANCE -> "twice the inverse Hessian";
          case SANDWICH -> "the sandwich H⁻¹(Σ gg′)H⁻¹";
        };
    boolean relative = kind == ErrorModel.SCATTER && weighted;
    return (reason + ": standard errors come from " + formula + ".")
        + (relative ? " The weights count as relative, and the scatter sets their scale." : "");
  }
}
