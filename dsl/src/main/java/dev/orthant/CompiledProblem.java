package dev.orthant;

import static dev.orthant.Diagnostics.publishing;

import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.problem.Rows;
import dev.orthant.dsl.problem.StatedOption;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.Subscripts;
import dev.orthant.dsl.vector.LazyList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Problem}: the language's {@link Instance}, under the caller's starts and bounds. */
final class CompiledProblem extends Binder<Problem> implements Problem {
  /**
   * What the caller has set.
   *
   * @param duals rows whose duals are to be started from
   * @param warm whether the start is the answer to a similar problem
   */
  private record Changes(
      Overlay lower, Overlay upper, Overlay start, @Nullable Rows duals, boolean warm) {
    static final Changes NONE = new Changes(Overlay.NONE, Overlay.NONE, Overlay.NONE, null, false);

    boolean isEmpty() {
      return lower.isEmpty() && start.isEmpty();
    }

    Changes gathered(int[] sources) {
      return new Changes(
          lower.gathered(sources), upper.gathered(sources), start.gathered(sources), duals, warm);
    }
  }

  final Instance instance;
  final ScalarNames scalars;

  /** The instance's formulation, with the changes made. */
  final Formulation formulation;

  private final Changes changes;

  private CompiledProblem(Instance instance, Changes changes) {
    Variables stated = instance.formulation().variables();
    this.instance = instance;
    this.scalars = new ScalarNames(stated.names(), "variable");
    this.changes = changes;
    Rows rows = instance.formulation().rows();
    this.formulation =
        instance
            .formulation()
            .with(changes.duals == null ? rows : rows.withDualsOf(changes.duals))
            .with(
                new Variables(
                    stated.names(),
                    changes.lower.over(stated.lower()),
                    changes.upper.over(stated.upper()),
                    changes.start.over(stated.start())));
  }

  /** The problem that an instance states. */
  static Problem of(Instance instance) {
    return new CompiledProblem(instance, Changes.NONE);
  }

  @Override
  Problem bind(String name, Binding binding) {
    if (!(instance instanceof ModelInstance model)) {
      String cause =
          formulation.remote() == null
              ? "a .nl file holds no named data"
              : "on a cluster, change the model and compile it again";
      throw Diagnostics.error("'" + name + "' cannot be changed: " + cause);
    }
    ModelInstance next = publishing(() -> model.rebind(model.script().with(name, binding)));
    Changes kept = withoutStartOf(name, binding);
    if (kept.isEmpty() || next.sharesStructureWith(model)) {
      return new CompiledProblem(next, kept);
    }
    ScalarNames moved = new ScalarNames(next.formulation().variables().names(), "variable");
    return new CompiledProblem(next, kept.gathered(moved.positionsIn(variableNames())));
  }

  private Names variableNames() {
    return formulation.variables().names();
  }

  /** A value bound to a variable is its start, which an earlier one must not hide. */
  private Changes withoutStartOf(String name, Binding binding) {
    for (Names.Block block : variableNames().blocks()) {
      if (block.name().equals(name)) {
        Overlay start =
            binding instanceof Binding.Element element
                ? changes.start.without(
                    scalars.position(new Subscripts(name, element.subscripts())), 1)
                : changes.start.without(block.offset(), block.size());
        return new Changes(changes.lower, changes.upper, start, changes.duals, false);
      }
    }
    return changes;
  }

  @Override
  public Solution solve(SolveOptions options) {
    return new Solving(this, changes.warm ? options.withWarmStart(true) : options).run();
  }

  @Override
  public SolveOptions options() {
    SolveOptions options = SolveOptions.defaults();
    for (StatedOption setting : instance.options()) {
      options = OptionCommands.apply(options, setting);
    }
    return options;
  }

  @Override
  public Evaluator newEvaluator(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "the number of threads must be at least 1, not " + threads);
    }
    return SweepEvaluator.of(this, threads);
  }

  @Override
  public Problem withStart(Solution solution) {
    if (!(solution instanceof SolverSolution solved)) {
      throw new IllegalArgumentException("the solution does not come from Problem.solve");
    }
    Formulation earlier = solved.answer.formulation();
    CompiledProblem guessed = withDualsOf(earlier.rows().withDuals(solved.answer.duals()));
    Overlay answer = Overlay.of(solution.point());
    if (variableNames().equals(earlier.variables().names())) {
      return guessed.starting(answer, true);
    }
    int[] sources = scalars.positionsIn(earlier.variables().names());
    if (sources.length > 0 && Arrays.stream(sources).allMatch(source -> source < 0)) {
      throw Diagnostics.error(
          "the solution has none of this problem's variables, such as " + scalars.get(0));
    }
    return guessed.starting(answer.gathered(sources).over(changes.start), true);
  }

  @Override
  public Problem withStart(double[] point) {
    double[] copy = point.clone();
    if (copy.length != dimension()) {
      throw Diagnostics.error("the start has " + copy.length + " values; expected " + dimension());
    }
    requireFiniteStarts(0, copy);
    return starting(Overlay.of(copy), false);
  }

  @Override
  public Problem withStart(String name, double... values) {
    Variable entries = scalars.entries(name);
    requireFit(entries, values, "starts");
    if (entries.size() > 0) {
      requireFiniteStarts(entries.offset(), values);
    }
    return starting(replaced(changes.start, entries, values), false);
  }

  @Override
  public Problem withBounds(String name, double[] lowers, double[] uppers) {
    Variable entries = scalars.entries(name);
    requireFit(entries, lowers, "lower bounds");
    requireFit(entries, uppers, "upper bounds");
    for (int k = 0; k < entries.size(); k++) {
      double from = lowers[Math.min(k, lowers.length - 1)];
      double to = uppers[Math.min(k, uppers.length - 1)];
      if (!(from <= to) || (from == to && Double.isInfinite(from))) {
        throw Diagnostics.error(
            "no number lies between the bounds given for "
                + scalars.get(entries.offset() + k)
                + ", "
                + from
                + " and "
                + to);
      }
    }
    return new CompiledProblem(
        instance,
        new Changes(
            replaced(changes.lower, entries, lowers),
            replaced(changes.upper, entries, uppers),
            changes.start,
            changes.duals,
            changes.warm));
  }

  @Override
  public Problem withStartingDuals(double[] duals) {
    List<String> rows = constraintNames();
    if (duals.length != rows.size()) {
      throw Diagnostics.error(duals.length + " duals are given; expected " + rows.size());
    }
    for (int row = 0; row < duals.length; row++) {
      if (!Double.isFinite(duals[row])) {
        throw Diagnostics.error(
            "the dual given for "
                + rows.get(row)
                + " is "
                + duals[row]
                + "; expected a finite number");
      }
    }
    return withDualsOf(formulation.rows().withDuals(duals.clone()));
  }

  private CompiledProblem withDualsOf(Rows rows) {
    return new CompiledProblem(
        instance, new Changes(changes.lower, changes.upper, changes.start, rows, changes.warm));
  }

  private Problem starting(Overlay start, boolean warm) {
    return new CompiledProblem(
        instance, new Changes(changes.lower, changes.upper, start, changes.duals, warm));
  }

  private Overlay replaced(Overlay overlay, Variable entries, double[] values) {
    return overlay.with(dimension(), entries.offset(), entries.size(), values);
  }

  private static void requireFit(Variable entries, double[] values, String what) {
    if (values.length != 1 && values.length != entries.size()) {
      String expected = entries.size() == 1 ? "1" : entries.size() + ", or 1 for all";
      throw Diagnostics.error(
          values.length
              + " "
              + what
              + " are given for '"
              + entries.name()
              + "'; expected "
              + expected);
    }
  }

  private void requireFiniteStarts(int offset, double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw Diagnostics.error(
            "the start given for "
                + scalars.get(offset + k)
                + " is "
                + values[k]
                + "; expected a finite number");
      }
    }
  }

  @Override
  public int dimension() {
    return formulation.variables().size();
  }

  @Override
  public List<Variable> variables() {
    return scalars.variables();
  }

  @Override
  public List<String> names() {
    return scalars;
  }

  @Override
  public int indexOf(String name, Object... subscripts) {
    return scalars.position(name, subscripts);
  }

  @Override
  public double[] start() {
    return formulation.variables().clippedStart();
  }

  @Override
  public double[] lowerBounds() {
    return formulation.variables().lower().clone();
  }

  @Override
  public double[] upperBounds() {
    return formulation.variables().upper().clone();
  }

  @Override
  public List<String> constraintNames() {
    Rows rows = formulation.rows();
    GeneralRows general = rows.general();
    return general == null
        ? List.of()
        : new LazyList<>(general.count(), row -> rows.names().name(general.positions()[row]));
  }

  @Override
  public double[] constraintLowerLimits() {
    GeneralRows general = formulation.rows().general();
    return general == null ? new double[0] : general.lower().clone();
  }

  @Override
  public double[] constraintUpperLimits() {
    GeneralRows general = formulation.rows().general();
    return general == null ? new double[0] : general.upper().clone();
  }

  @Override
  public Sense sense() {
    return formulation.maximize() ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  @Override
  public long operations() {
    GeneralRows general = formulation.rows().general();
    return (long)
        (general == null ? formulation.objective().productCost() : general.program().productCost());
  }

  @Override
  public List<Path> files() {
    return List.copyOf(instance.files());
  }

  @Override
  public List<Diagnostic> warnings() {
    return Diagnostics.published(instance.warnings());
  }

  @Override
  public String toString() {
    return "Problem[" + sense() + ", dimension " + dimension() + "]";
  }
}
