package dev.orthant.spark.cluster;

import dev.orthant.Problem;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.fault.Deadline;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.fit.form.ObjectiveForm;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Diagnosis;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.problem.StatedOption;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.Script;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.spark.split.Refusals;
import dev.orthant.spark.split.SplitModel;
import dev.orthant.spark.split.SplitModel.Totals;
import dev.orthant.tooling.Published;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A compiled model whose sums over the rows of one table are evaluated by Spark's executors. */
public final class ClusterInstance implements Instance, Criterion.Supplier {
  private final DistributedTable table;
  private final Totals totals;
  private final ModelInstance driver;
  private final Formulation formulation;
  private final List<Diagnostic> warnings;

  private ClusterInstance(Script script, ModelRecipe recipe, String name, Dataset<Row> rows) {
    SplitModel model = new SplitModel(script, name);
    model.requireSplittable();
    table = new DistributedTable(model, recipe.carrying(model.smallFiles()), rows);
    totals = aggregate(table);
    driver = model.onDriver(table.empty, totals);
    Formulation local = driver.formulation();
    formulation = local.with(new ClusterSum(table, totals, local.variables().size()));
    Census.Count count =
        table
            .run(new Census(totals))
            .filter(all -> all.used() > 0)
            .orElseThrow(() -> Refusals.noRows(name));
    List<Diagnostic> doubts = new ArrayList<>(driver.warnings());
    // The driver's own part may well be constant.
    doubts.removeIf(doubt -> doubt.message().equals(ModelErrors.constantObjective(null).message()));
    doubts.addAll(
        count.diagnostics(name).stream()
            .filter(
                doubt ->
                    doubts.stream().noneMatch(known -> known.message().equals(doubt.message())))
            .toList());
    warnings = List.copyOf(doubts);
  }

  /** Reads the table, works out what the model computes from it, and compiles every batch. */
  public static Problem compile(
      Script script, ModelRecipe recipe, String table, Dataset<Row> rows) {
    try {
      return Published.problem(
          Deadline.call(null, () -> new ClusterInstance(script, recipe, table, rows)));
    } catch (DiagnosticException fault) {
      throw Published.exception(fault);
    }
  }

  /** Each pass finds the aggregates that need only those found before: a mean, then a variance. */
  private static Totals aggregate(DistributedTable table) {
    Totals known = new Totals();
    while (!table.model.isComplete(known)) {
      Totals found =
          table.run(new Aggregation(known)).orElseThrow(() -> Refusals.noRows(table.model.table()));
      if (found.size() == 0) {
        throw Refusals.circularTotals(table.model.table());
      }
      known = known.and(found);
    }
    return known;
  }

  private record Aggregation(Totals known) implements Pass<Totals> {
    @Override
    public Totals over(RowBatch batch, Worker worker) {
      return worker.model.aggregate(batch.table(), known);
    }

    @Override
    public Totals merge(Totals earlier, Totals later, SplitModel model) {
      return model.merge(earlier, later);
    }
  }

  @Override
  public Formulation formulation() {
    return formulation;
  }

  @Override
  public List<Diagnostic> warnings() {
    return warnings;
  }

  @Override
  public List<StatedOption> options() {
    return driver.options();
  }

  @Override
  public List<Path> files() {
    return driver.files();
  }

  @Override
  public double value(String name, List<?> subscripts, double[] point) {
    table.model.requireOnDriver(name);
    return driver.value(name, subscripts, point);
  }

  @Override
  public double[] values(String name, double[] point) {
    table.model.requireOnDriver(name);
    return driver.values(name, point);
  }

  /** A fault in the rows is thrown from the batch that has it. Any other is the driver's. */
  @Override
  public Diagnostic diagnose(double[] point, int row, int variable, String place) {
    if (row < 0) {
      table.run(new Search(totals, point, variable, place));
    }
    return driver.diagnose(point, row, variable, place);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Search(Totals totals, double[] point, int variable, String place)
      implements Pass<Boolean> {
    @Override
    public Boolean over(RowBatch batch, Worker worker) {
      Context context = worker.model.onBlock(batch.table(), totals);
      Compilation.Result plan = Compilation.compile(worker.model.sumsOf(context), context);
      double[] gradient = new double[point.length];
      double value = plan.formulation().newObjective(false, 1).gradient(point, gradient);
      if (!Double.isFinite(variable < 0 ? value : gradient[variable])) {
        plan.compilation().layout().moveTo(point, context.state());
        throw Diagnosis.of(plan, point, -1, variable, place, context).toException();
      }
      return true;
    }

    @Override
    public Boolean merge(Boolean earlier, Boolean later, SplitModel model) {
      return true;
    }
  }

  @Override
  public Criterion criterionAt(double[] solution) {
    ObjectiveForm own = new ObjectiveForm(driver.newLowering(), solution, formulation.variables());
    return new PooledCriterion(table, totals, formulation, own, solution);
  }
}
