package dev.orthant.internal;

import static dev.orthant.internal.Faults.publishing;
import static dev.orthant.internal.SolverViews.asWritten;

import dev.orthant.Certificate;
import dev.orthant.Evaluations;
import dev.orthant.Fit;
import dev.orthant.LocalOptimum;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.Statistics;
import dev.orthant.Status;
import dev.orthant.dsl.fit.Inference;
import dev.orthant.dsl.fit.Terms;
import dev.orthant.dsl.script.Instance;
import dev.orthant.solver.Result;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solver's result, with the model's names and in the model's sense. */
final class SolverSolution implements Solution {
  private final CompiledProblem problem;
  private final Instance instance;
  private final Result result;
  private final Duration time;

  /** Null if there was one start, whose only optimum can be this solution. */
  private final @Nullable List<LocalOptimum> optima;

  private @Nullable Statistics statistics;

  SolverSolution(
      CompiledProblem problem, Result result, Duration time, @Nullable List<LocalOptimum> optima) {
    this.problem = problem;
    this.instance = problem.instance;
    this.result = result;
    this.time = time;
    this.optima = optima;
  }

  @Override
  public Status status() {
    return Status.valueOf(result.status().name());
  }

  @Override
  public String message() {
    return result.message(instance::scalarName);
  }

  @Override
  public double objective() {
    return asWritten(result.objective(), instance.maximize());
  }

  @Override
  public double value(String name, Object... subscripts) {
    Subscripts scalar = Subscripts.named(name, subscripts);
    int position = instance.indexOf(scalar.name(), scalar.values());
    return position >= 0
        ? result.value(position)
        : publishing(() -> instance.value(scalar.name(), scalar.values(), point()));
  }

  @Override
  public double[] values(String name) {
    return publishing(() -> instance.values(name, point()));
  }

  @Override
  public double[] point() {
    return result.point();
  }

  @Override
  public double[] boundMultipliers() {
    double[] multipliers = result.multipliers();
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = asWritten(multipliers[i], instance.maximize());
    }
    return multipliers;
  }

  @Override
  public Certificate certificate() {
    return new SolverViews.Measurements(result.certificate());
  }

  @Override
  public int iterations() {
    return Math.toIntExact(result.iterations());
  }

  @Override
  public Evaluations evaluations() {
    return new SolverViews.Counts(result.evaluations());
  }

  @Override
  public Duration time() {
    return time;
  }

  @Override
  public List<LocalOptimum> optima() {
    if (optima != null) {
      return optima;
    }
    return status() == Status.OPTIMAL ? List.of(new LocalOptimum(this, 1)) : List.of();
  }

  @Override
  public synchronized Statistics statistics() {
    if (statistics == null) {
      statistics = Inference.of(instance.program(), this);
    }
    return statistics;
  }

  @Override
  public Optional<Fit> fit() {
    return Terms.of(instance.program(), problem.sense(), point(), instance.columns());
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public String toString() {
    return "Solution[" + status() + ", objective " + objective() + "]";
  }
}
