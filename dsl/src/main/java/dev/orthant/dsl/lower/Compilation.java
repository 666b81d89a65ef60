package dev.orthant.dsl.lower;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.Graph;
import dev.orthant.ad.Node;
import dev.orthant.ad.Program;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.Input;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal as a program, with what is needed to give that program other data. It is immutable.
 *
 * <p>Data enters in two ways. What decides sets, subscripts and conditions is <em>structure</em>:
 * if any of it differs, the model is compiled again. The rest only fills data nodes, each by a
 * {@link Recipe}.
 */
public final class Compilation {
  private final Goal goal;
  private final Layout layout;
  private final Program program;
  private final List<Input> structure;
  private final List<Recipe> recipes;

  /** The warning that the goal is constant, or not smooth. */
  private final @Nullable Diagnostic doubt;

  /** A compilation with one set of data. */
  public record Result(
      Compilation compilation, Formulation formulation, List<Diagnostic> warnings) {}

  public Compilation(Goal goal, Layout layout, Context context) {
    this.goal = goal;
    this.layout = layout;
    TermEvaluator evaluator = new TermEvaluator(context);
    for (Domain domain : layout.domains()) {
      evaluator.domain(domain.entity().name());
    }
    Graph graph = new Graph(layout.size());
    Nodes nodes = new Nodes(graph, context, evaluator);
    Translator<Node> translator = new Translator<>(nodes, layout, context, evaluator);
    Node root = translator.translate(goal.term(), goal.row());
    program = Program.compile(graph, root);
    structure = List.copyOf(evaluator.inputs());
    recipes = nodes.recipes();
    boolean idle = goal.isObjective() && layout.size() > 0 && !root.dependsOnVariables();
    doubt = idle ? ModelErrors.constantObjective(goal.term().span()) : translator.kink();
  }

  /** Compiles a goal and the bounds, and reports the faults of both together. */
  public static Result compile(Goal goal, Context context) {
    Layout layout = new Layout(context);
    ErrorCollector problems = new ErrorCollector(context.budget());
    Box box = null;
    Compilation compilation = null;
    try {
      box = new Box(layout, context);
    } catch (DiagnosticException e) {
      problems.add(e);
    }
    try {
      compilation = new Compilation(goal, layout, context);
    } catch (DiagnosticException e) {
      problems.add(e);
    }
    problems.throwIfAny();
    return requireNonNull(compilation).result(compilation.program, requireNonNull(box), context);
  }

  private Result result(Program bound, Box box, Context context) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (LoadedTable sheet : context.state().sheets()) {
      warnings.addAll(sheet.warnings());
    }
    warnings.addAll(box.warnings());
    for (Entity entity : goal.isObjective() ? context.catalog().entities() : List.<Entity>of()) {
      if (entity instanceof Entity.Defined defined
          && defined.role() == Entity.Role.VARIABLE
          && !defined.formula().hasVariables()) {
        warnings.add(ModelErrors.constantVariable(defined.formula().span(), entity.name()));
      }
    }
    if (doubt != null) {
      warnings.add(doubt);
    }
    return new Result(
        this,
        new Formulation(bound, goal.maximize(), box.variables(layout)),
        List.copyOf(warnings));
  }

  /**
   * Fills the program from another state of the same declarations, whose symbols include those of
   * this one; or compiles afresh, if the structure differs.
   */
  public Result rebind(Goal wanted, Context context) {
    Program refilled;
    try {
      refilled = goal.isSameAs(wanted) ? refill(context) : null;
    } catch (DiagnosticException e) {
      // The fault may be in something that the new structure no longer reads.
      if (context.budget().isSpent()) {
        throw e;
      }
      refilled = null;
    }
    return refilled == null
        ? compile(wanted, context)
        : result(refilled, new Box(layout, context), context);
  }

  private @Nullable Program refill(Context context) {
    for (Input input : structure) {
      if (!input.agreesWith(context)) {
        return null;
      }
    }
    Map<Node, double[]> data = new HashMap<>();
    for (Recipe recipe : recipes) {
      if (!recipe.isCurrentIn(context)) {
        double[] numbers = recipe.follow(context);
        if (numbers == null) {
          return null;
        }
        data.put(recipe.node(), numbers);
      }
    }
    return program.with(data);
  }

  public Goal goal() {
    return goal;
  }

  public Layout layout() {
    return layout;
  }

  /** The program with the data that it was compiled from. */
  public Program program() {
    return program;
  }
}
