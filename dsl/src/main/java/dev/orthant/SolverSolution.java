package dev.orthant;

import static dev.orthant.Diagnostics.publishing;

import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.script.Subscripts;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.solver.Result;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solver's result, with the model's names and in the model's sense. */
final class SolverSolution implements Solution {
  private final CompiledProblem problem;
  private final Instance instance;
  final Answer answer;
  private final Result result;
  private final Duration time;

  /** Null if there was one start, whose only optimum can be this solution. */
  private final @Nullable List<LocalOptimum> optima;

  private final Analysis analysis;

  SolverSolution(
      CompiledProblem problem, Answer answer, Duration time, @Nullable List<LocalOptimum> optima) {
    this.problem = problem;
    this.instance = problem.instance;
    this.answer = answer;
    this.result = answer.result();
    this.time = time;
    this.optima = optima;
    this.analysis = new Analysis(problem, answer);
  }

  static Answer answerOf(Solution solution) {
    return ((SolverSolution) solution).answer;
  }

  @Override
  public Status status() {
    return Status.valueOf(result.status().name());
  }

  @Override
  public String message() {
    return answer.message();
  }

  @Override
  public double objective() {
    return answer.objective();
  }

  @Override
  public double value(String name, Object... subscripts) {
    Subscripts scalar = publishing(() -> Subscripts.named(name, subscripts));
    int position = problem.formulation.variables().names().indexOf(scalar.name(), scalar.values());
    return position >= 0
        ? answer.value(position)
        : publishing(() -> instance.value(scalar.name(), scalar.values(), point()));
  }

  @Override
  public double[] values(String name) {
    return publishing(() -> instance.values(name, point()));
  }

  @Override
  public double[] point() {
    return answer.point();
  }

  @Override
  public double[] boundMultipliers() {
    return answer.boundMultipliers();
  }

  @Override
  public double violation() {
    return answer.violation();
  }

  @Override
  public double dual(String name, Object... subscripts) {
    return answer.rows().dual(rowNames().position(name, subscripts));
  }

  @Override
  public double[] duals(String name) {
    Variable entries = rowNames().entries(name);
    double[] duals = new double[entries.size()];
    Arrays.setAll(duals, k -> answer.rows().dual(entries.offset() + k));
    return duals;
  }

  private ScalarNames rowNames() {
    return new ScalarNames(problem.formulation.rows().names(), "constraint");
  }

  @Override
  public List<Row> rows() {
    return rowsAt(answer.rows().inForce());
  }

  @Override
  public List<Row> conflict() {
    return rowsAt(answer.conflict());
  }

  private List<Row> rowsAt(int[] positions) {
    return new LazyList<>(positions.length, k -> new SolverViews.RowView(answer, positions[k]));
  }

  @Override
  public Certificate certificate() {
    return new SolverViews.Measurements(result.certificate(), answer.activeBounds());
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
  public Statistics statistics() {
    return analysis.statistics(null);
  }

  @Override
  public Statistics statistics(Errors errors) {
    return analysis.statistics(Objects.requireNonNull(errors));
  }

  @Override
  public Optional<Fit> fit() {
    return analysis.isLeastSquares() ? regression() : Optional.empty();
  }

  @Override
  public Optional<Fit> regression() {
    return analysis.fit(null);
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
