package dev.orthant.internal;

import static dev.orthant.internal.Faults.publishing;

import dev.orthant.Diagnostic;
import dev.orthant.Evaluator;
import dev.orthant.Problem;
import dev.orthant.Sense;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Variable;
import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.Instance;
import dev.orthant.session.Options;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A {@link Problem}: the language's {@link Instance}, under the caller's starts and bounds. */
public final class CompiledProblem extends Binder<Problem> implements Problem {
  /**
   * What the caller has set.
   *
   * @param warm whether the start is the answer to a similar problem
   */
  private record Changes(Overlay lower, Overlay upper, Overlay start, boolean warm) {
    static final Changes NONE = new Changes(Overlay.NONE, Overlay.NONE, Overlay.NONE, false);

    boolean isEmpty() {
      return lower.isEmpty() && start.isEmpty();
    }

    Changes gathered(int[] sources) {
      return new Changes(
          lower.gathered(sources), upper.gathered(sources), start.gathered(sources), warm);
    }
  }

  final Instance instance;
  final Scalars scalars;

  // These may be the instance's own arrays, so nobody changes them.
  final double[] lower;
  final double[] upper;

  private final Changes changes;

  private CompiledProblem(Instance instance, Changes changes) {
    this.instance = instance;
    this.scalars = new Scalars(instance);
    this.changes = changes;
    this.lower = changes.lower.over(instance.lower());
    this.upper = changes.upper.over(instance.upper());
  }

  /** The problem that an instance states. */
  public static Problem of(Instance instance) {
    return new CompiledProblem(instance, Changes.NONE);
  }

  @Override
  Problem bind(String name, Binding binding) {
    Instance next = publishing(() -> instance.rebind(instance.script().with(name, binding)));
    Changes kept = withoutStartOf(name, binding);
    return kept.isEmpty() || next.sharesStructureWith(instance)
        ? new CompiledProblem(next, kept)
        : new CompiledProblem(next, kept.gathered(new Scalars(next).positionsIn(instance)));
  }

  /** A value bound to a variable is its start, which an earlier one must not hide. */
  private Changes withoutStartOf(String name, Binding binding) {
    for (Instance.Block block : instance.blocks()) {
      if (block.name().equals(name)) {
        Overlay start =
            binding instanceof Binding.Element element
                ? changes.start.without(
                    scalars.position(new Subscripts(name, element.subscripts())), 1)
                : changes.start.without(block.offset(), block.size());
        return new Changes(changes.lower, changes.upper, start, false);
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
    return publishing(() -> Options.forSolve(instance.options()));
  }

  @Override
  public Evaluator newEvaluator(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "the number of threads must be at least 1, not " + threads);
    }
    return new SweepEvaluator(this, threads);
  }

  @Override
  public Problem withStart(Solution solution) {
    if (!(solution.problem() instanceof CompiledProblem earlier)) {
      throw new IllegalArgumentException("the solution does not come from Problem.solve");
    }
    Overlay answer = Overlay.of(solution.point());
    if (instance.sharesStructureWith(earlier.instance)) {
      return starting(answer, true);
    }
    int[] sources = scalars.positionsIn(earlier.instance);
    if (sources.length > 0 && Arrays.stream(sources).allMatch(source -> source < 0)) {
      throw Faults.error(
          "the solution has none of this problem's variables, such as " + scalars.get(0));
    }
    return starting(answer.gathered(sources).over(changes.start), true);
  }

  @Override
  public Problem withStart(double[] point) {
    double[] copy = point.clone();
    if (copy.length != dimension()) {
      throw Faults.error("the start has " + copy.length + " values; expected " + dimension());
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
        throw Faults.error(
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
            changes.warm));
  }

  private Problem starting(Overlay start, boolean warm) {
    return new CompiledProblem(instance, new Changes(changes.lower, changes.upper, start, warm));
  }

  private Overlay replaced(Overlay overlay, Variable entries, double[] values) {
    return overlay.with(dimension(), entries.offset(), entries.size(), values);
  }

  private static void requireFit(Variable entries, double[] values, String what) {
    if (values.length != 1 && values.length != entries.size()) {
      String expected = entries.size() == 1 ? "1" : entries.size() + ", or 1 for all";
      throw Faults.error(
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
        throw Faults.error(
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
    return lower.length;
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
    return scalars.position(Subscripts.named(name, subscripts));
  }

  @Override
  public double[] start() {
    double[] given = changes.start.over(instance.unclippedStart());
    double[] start = new double[given.length];
    for (int i = 0; i < start.length; i++) {
      start[i] = Math.min(Math.max(given[i], lower[i]), upper[i]);
    }
    return start;
  }

  @Override
  public double[] lowerBounds() {
    return lower.clone();
  }

  @Override
  public double[] upperBounds() {
    return upper.clone();
  }

  @Override
  public Sense sense() {
    return instance.maximize() ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  @Override
  public long operations() {
    return (long) instance.program().productCost();
  }

  @Override
  public List<Path> files() {
    return List.copyOf(instance.files());
  }

  @Override
  public List<Diagnostic> warnings() {
    return Faults.published(instance.warnings());
  }

  @Override
  public String toString() {
    return "Problem[" + sense() + ", dimension " + dimension() + "]";
  }
}
