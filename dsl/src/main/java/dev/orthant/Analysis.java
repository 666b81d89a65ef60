package dev.orthant;

import dev.orthant.dsl.fit.ErrorModel;
import dev.orthant.dsl.fit.Inference;
import dev.orthant.dsl.fit.Regression;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.fit.form.ObjectiveForm;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.script.ModelInstance;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The statistical side of one solution, computed when it is asked for. The objects behind it are
 * for one thread at a time, so every view of them works through {@link #run}.
 */
final class Analysis {
  private final CompiledProblem problem;
  private final Answer answer;
  private final Map<Optional<Errors>, Statistics> statistics = new HashMap<>();
  private @Nullable ObjectiveForm form;
  private @Nullable Regression regression;

  Analysis(CompiledProblem problem, Answer answer) {
    this.problem = problem;
    this.answer = answer;
  }

  /** Does some work alone. An interrupt that has ended the solve does not cancel it. */
  synchronized <T> T run(Supplier<T> work) {
    boolean interrupted = Thread.interrupted();
    try {
      return Diagnostics.publishing(work);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The statistics of a kind, or else of the one that the model states or suggests. */
  Statistics statistics(@Nullable Errors kind) {
    return run(() -> statistics.computeIfAbsent(Optional.ofNullable(kind), key -> infer(kind)));
  }

  private Statistics infer(@Nullable Errors kind) {
    Errors chosen = kind;
    if (kind == null) {
      chosen = OptionCommands.errors(problem.instance.options());
    }
    ErrorModel stated = chosen == null ? null : ErrorModel.valueOf(chosen.name());
    return new InferredStatistics(this, new Inference(answer, criterion(), stated), problem);
  }

  private @Nullable Criterion criterion() {
    return problem.instance instanceof Criterion.Supplier own
        ? own.criterionAt(answer.point())
        : form();
  }

  private @Nullable ObjectiveForm form() {
    if (form == null && problem.instance instanceof ModelInstance model) {
      double[] point = answer.point();
      form = new ObjectiveForm(model.newLowering(), point, answer.formulation().variables());
    }
    return form;
  }

  boolean isLeastSquares() {
    return run(() -> Optional.ofNullable(form()).map(ObjectiveForm::squares).isPresent());
  }

  Optional<Regression> regression() {
    return run(
        () -> {
          ObjectiveForm written = form();
          if (regression == null && written != null) {
            regression = Regression.of(written, answer.point());
          }
          return Optional.ofNullable(regression);
        });
  }

  /** The observed and fitted values, with bands if there is an inference. */
  Optional<Fit> fit(@Nullable Inference inference) {
    return regression().map(found -> new RegressionFit(this, found, inference));
  }
}
