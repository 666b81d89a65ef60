package dev.orthant.dsl.fit;

import dev.orthant.dsl.fit.form.FormFacts;
import dev.orthant.dsl.problem.Variables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/** Words for the circumstances in which standard errors mean less than they seem to. */
final class Cautions {
  private static final int MOST_NAMED = 5;

  /** A test of the errors' scale needs this many degrees of freedom. */
  private static final int ENOUGH_FREEDOM = 10;

  /** A variance of the scores that is off by this factor is seldom chance. */
  private static final double WORST_DISPERSION = 3;

  /** A χ² this far into either tail casts doubt on the weights. */
  private static final double TAIL = 0.001;

  private enum Concern {
    NO_FREEDOM,
    DIVERGENT,
    INERT,
    ENTANGLED,
    HELD,
    NEAR_BOUND
  }

  private final Inference fit;
  private final List<String> cautions = new ArrayList<>();

  private Cautions(Inference fit) {
    this.fit = fit;
  }

  /** Lists the cautions, the gravest first. */
  static List<String> of(Inference fit) {
    Cautions found = new Cautions(fit);
    boolean regular = found.aboutVariables();
    if (!fit.active.inequalities.isEmpty()) {
      found.add(
          "The errors treat each active constraint as an equality: %s.",
          listed(fit.active.inequalities));
    }
    if (fit.loss instanceof SquaresLoss sum) {
      found.aboutSquares(sum);
    } else if (regular && fit.interpretation.isLikelihood()) {
      found.aboutLikelihood((LikelihoodLoss) fit.loss);
    }
    if (fit.kind() == ErrorModel.SANDWICH && fit.freedom() > 0 && fit.freedom() < ENOUGH_FREEDOM) {
      found.add("With so few observations, sandwich errors tend to be too small.");
    }
    return List.copyOf(found.cautions);
  }

  private void add(String format, Object... arguments) {
    cautions.add(String.format(Locale.ROOT, format, arguments));
  }

  /** Returns whether the solution is a finite optimum. */
  private boolean aboutVariables() {
    Map<Concern, List<String>> concerned = new EnumMap<>(Concern.class);
    for (int i = 0; i < fit.around.point.length; i++) {
      Concern concern = concern(i);
      if (concern != null) {
        concerned.computeIfAbsent(concern, key -> new ArrayList<>()).add(fit.around.name(i));
      }
    }
    if (!fit.around.optimal) {
      add("The solve did not end at an optimum, and standard errors hold only at one.");
      concerned.remove(Concern.INERT);
      concerned.remove(Concern.ENTANGLED);
    }
    concerned.forEach((concern, names) -> cautions.add(sentence(concern, names)));
    return fit.around.optimal && !concerned.containsKey(Concern.DIVERGENT);
  }

  private @Nullable Concern concern(int variable) {
    return switch (fit.determination(variable)) {
      case NO_DEGREES_OF_FREEDOM -> Concern.NO_FREEDOM;
      case DIVERGENT -> Concern.DIVERGENT;
      case UNIDENTIFIED -> fit.covariance.ignores(variable) ? Concern.INERT : Concern.ENTANGLED;
      case AT_LOWER_BOUND, AT_UPPER_BOUND -> Concern.HELD;
      case FIXED, CONSTRAINED -> null;
      case ESTIMATED -> {
        Quantity estimate = fit.estimate(variable);
        Variables variables = fit.around.variables;
        boolean crosses =
            estimate.value() - estimate.halfWidth() < variables.lower()[variable]
                || estimate.value() + estimate.halfWidth() > variables.upper()[variable];
        yield crosses ? Concern.NEAR_BOUND : null;
      }
    };
  }

  private static String sentence(Concern concern, List<String> names) {
    String named = listed(names);
    return switch (concern) {
      case NO_FREEDOM -> "There are no more observations than parameters, so the noise is unknown.";
      case DIVERGENT ->
          ("There is no finite estimate of " + named + ": the fit is as good or better further")
              + " out, and the solver merely stopped here. A profile interval shows what the data"
              + " do rule out.";
      case INERT ->
          ("The fit does not respond to " + named + " here. If it should, start nearer to the")
              + " answer, or give bounds and try several starts.";
      case ENTANGLED ->
          ("The data cannot identify " + named + ": other values fit as well.")
              + " Fix a parameter, simplify the model, or add data.";
      case HELD ->
          (names.size() == 1 ? "A bound holds " : "Bounds hold ")
              + (named + ", which the other errors treat as fixed.");
      case NEAR_BOUND ->
          ("A bound lies inside the interval of " + named)
              + ", where the symmetric interval is only a rough guide.";
    };
  }

  private void aboutSquares(SquaresLoss sum) {
    if (sum.observations() > Integer.MAX_VALUE) {
      add(
          "There are %d observations. The errors use them all, but the counts shown stop at 2³¹ − 1.",
          sum.observations());
    }
    if (sum.squares.data() && sum.squares.penalties()) {
      add("Some squares hold no data, as in a penalty. They count as observations too.");
    }
    if (fit.kind() != ErrorModel.KNOWN) {
      return;
    }
    if (sum.squares.halved()) {
      add("The factor ½ counts as part of the weights. For half a χ² the kind is 'likelihood'.");
    }
    long freedom = sum.freedom();
    double below =
        freedom > 0
            ? new ChiSquaredDistribution(null, (double) freedom).cumulativeProbability(sum.least)
            : 0.5;
    if (below < TAIL || below > 1 - TAIL) {
      add(
          "χ² is %.4g on %d degrees of freedom, which is too %s for the stated uncertainties."
              + " If those are only relative, the kind is 'scatter'.",
          sum.least, freedom, below < TAIL ? "small" : "large");
    }
  }

  private void aboutLikelihood(LikelihoodLoss likelihood) {
    FormFacts form = fit.form == null ? null : fit.form.facts();
    boolean asWritten = !fit.interpretation.stated() && fit.interpretation.scale() == 1;
    double factor = asWritten && form != null && form.squares() == null ? form.factorOfTerms() : 1;
    if (factor != 1 && factor != 0.5) {
      add(
          "Every term is multiplied by %.4g. Unless that belongs to the log-likelihood, the errors"
              + " are wrong by its root: remove it, or choose the kind '%s'.",
          factor, factor == 2 ? "deviance" : "sandwich");
      return;
    }
    double dispersion = fit.freedom() >= ENOUGH_FREEDOM ? likelihood.dispersion() : 1;
    if (dispersion > WORST_DISPERSION || dispersion < 1 / WORST_DISPERSION) {
      add(
          "The observations scatter %.2g times as widely as this likelihood allows, so it is scaled"
              + " or does not describe them. Errors of the kind 'sandwich' do not rely on it.",
          Math.sqrt(dispersion));
    }
  }

  /** "a", "a and b", or "a, b, c, d, e and 12 more". */
  private static String listed(List<String> all) {
    List<String> names = new ArrayList<>(all.subList(0, Math.min(MOST_NAMED, all.size())));
    if (all.size() > MOST_NAMED) {
      names.add((all.size() - MOST_NAMED) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
  }
}
