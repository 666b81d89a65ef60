package dev.orthant.dsl.lower;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.LagrangianSweeps;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.dsl.data.ActiveElements;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.Input;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.dsl.problem.Rows;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal and its general rows as programs, with what is needed to give them other data. It is
 * immutable.
 *
 * <p>Data enters in two ways. What decides sets, subscripts and conditions is <em>structure</em>:
 * if any of it differs, the model is compiled again. The rest only fills data nodes, each by a
 * {@link Recipe}.
 */
public final class Compilation {
  private final Goal goal;
  private final Layout layout;

  private final List<RowBlock> blocks;
  private final CompiledFunctions functions;
  private final List<Input> structure;
  private final List<Recipe> recipes;

  private final Map<Span, String> kinks;
  private final boolean constantObjective;

  /** A compilation with one set of data. */
  public record Result(
      Compilation compilation, Formulation formulation, List<Diagnostic> warnings) {}

  public Compilation(Goal goal, Layout layout, Presolve presolve, Context context) {
    this.blocks = goal.isProblem() ? presolve.general : List.of();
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
    List<RowFamily> rows = new ArrayList<>();
    for (RowBlock block : blocks) {
      evaluator.domain(block.domain().entity().name());
      rows.add(new RowFamily(translator.translate(block.body(), block.frame()), block.count()));
    }
    functions = CompiledFunctions.of(graph, root, rows);
    structure = List.copyOf(evaluator.inputs());
    recipes = nodes.recipes();
    constantObjective =
        goal.isObjective() && layout.size() > 0 && rows.isEmpty() && !root.dependsOnVariables();
    kinks = translator.kinks();
  }

  /** Compiles a goal and the constraints, and reports the faults of both together. */
  public static Result compile(Goal goal, Context context) {
    Layout layout = Layout.ofVariables(context);
    Presolve presolve;
    Box box;
    try {
      presolve = new Presolve(layout, context);
      box = new Box(layout, presolve.bounds, context);
    } catch (DiagnosticException e) {
      throw withFaultsOf(goal, e, layout, context);
    }
    Compilation compilation = new Compilation(goal, layout, presolve, context);
    return compilation.result(compilation.functions, presolve, box, context);
  }

  private static DiagnosticException withFaultsOf(
      Goal goal, DiagnosticException first, Layout layout, Context context) {
    ErrorCollector problems = new ErrorCollector(context.budget());
    problems.add(first);
    try {
      new Translator<>(new AffineForms(context), layout, context, new TermEvaluator(context))
          .translate(goal.term(), goal.row());
    } catch (DiagnosticException e) {
      problems.add(e);
    }
    return new DiagnosticException(problems.errors());
  }

  private Result result(CompiledFunctions filled, Presolve sorted, Box box, Context context) {
    ConstrainedProgram constrained = filled.constrained();
    GeneralRows general = constrained == null ? null : sorted.generalRows(constrained, context);
    Rows rows = new Rows(sorted.names, general, sorted.boundRows);
    Lifter lifter =
        kinks.isEmpty() || !goal.isProblem()
            ? null
            : new Lifter(goal, sorted.general, layout, context);
    Formulation formulation =
        new Formulation(
            filled.objective(),
            goal.maximize(),
            box.variables(layout),
            rows,
            lifter == null ? null : lifter.lift(),
            null);
    return new Result(this, formulation, warnings(box, lifter, context));
  }

  private List<Diagnostic> warnings(Box box, @Nullable Lifter lifter, Context context) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (LoadedTable sheet : context.state().sheets()) {
      warnings.addAll(sheet.warnings());
    }
    warnings.addAll(box.warnings());
    for (Entity entity : goal.isProblem() ? context.catalog().entities() : List.<Entity>of()) {
      if (entity instanceof Entity.Defined defined
          && defined.role() == Entity.Role.VARIABLE
          && !defined.formula().hasVariables()) {
        warnings.add(ModelErrors.constantVariable(defined.formula().span(), entity.name()));
      } else if (entity instanceof Entity.Constraint constraint) {
        ActiveElements.warnIfForgotten(constraint, warnings, context);
      }
    }
    if (constantObjective) {
      warnings.add(ModelErrors.constantObjective(goal.term().span()));
    }
    for (Map.Entry<Span, String> kink : kinks.entrySet()) {
      if (lifter == null || !lifter.removes(kink.getKey())) {
        warnings.add(ModelErrors.notSmooth(kink.getKey(), kink.getValue()));
        break;
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * Fills the programs from another state of the same declarations, whose symbols include those of
   * this one; or compiles afresh, if the structure differs.
   */
  public Result rebind(Goal wanted, Context context) {
    CompiledFunctions refilled;
    try {
      refilled = goal.isSameAs(wanted) ? refill(context) : null;
    } catch (DiagnosticException e) {
      // The fault may be in something that the new structure no longer reads.
      if (context.budget().isSpent()) {
        throw e;
      }
      refilled = null;
    }
    if (refilled == null) {
      return compile(wanted, context);
    }
    Presolve sorted = new Presolve(layout, context);
    return goal.isProblem() && !RowBlock.areSame(blocks, sorted.general)
        ? compile(wanted, context)
        : result(refilled, sorted, new Box(layout, sorted.bounds, context), context);
  }

  private @Nullable CompiledFunctions refill(Context context) {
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
    return functions.with(data);
  }

  public Goal goal() {
    return goal;
  }

  public Layout layout() {
    return layout;
  }

  /**
   * The gradient of the objective, less each general row's times its dual, at the current point.
   */
  public double[] reducedCosts(Presolve presolve, Context context) {
    double[] point = layout.current(context);
    double[] gradient = new double[point.length];
    ConstrainedProgram constrained = functions.constrained();
    if (constrained == null) {
      functions.objective().newSweeps(1).gradient(point, gradient);
      return gradient;
    }
    double[] multipliers = presolve.generalRows(constrained, context).duals();
    Arrays.setAll(multipliers, row -> -multipliers[row]);
    LagrangianSweeps lagrangian = constrained.newLagrangianSweeps(1);
    lagrangian.setMultipliers(1, multipliers);
    lagrangian.gradient(point, gradient);
    return gradient;
  }

  /** One general row as an expression of its own. */
  Goal row(int row) {
    int block = 0;
    int within = row;
    for (; within >= blocks.get(block).count(); block++) {
      within -= blocks.get(block).count();
    }
    return Goal.of(blocks.get(block).body(), blocks.get(block).frame().row(within));
  }
}
