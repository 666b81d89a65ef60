package dev.orthant.dsl.script;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Diagnosis;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.problem.StatedOption;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled model. It is immutable. */
public final class ModelInstance implements Instance {

  private final Compilation.Result model;

  /** The state that was compiled. Only forks of it are evaluated. */
  private final State state;

  private final Script script;
  private final List<Path> included;

  /** The latest point that was asked about, and a state whose variables stand there. */
  private double[] visited = {};

  private @Nullable State atVisited;

  ModelInstance(Compilation.Result model, State state, Script script, Collection<Path> included) {
    this.model = model;
    this.state = state;
    this.script = script;
    this.included = List.copyOf(included);
  }

  Layout layout() {
    return model.compilation().layout();
  }

  @Override
  public Formulation formulation() {
    return model.formulation();
  }

  @Override
  public List<Diagnostic> warnings() {
    return model.warnings();
  }

  /** A translator of this model's terms, with a state of its own. */
  public synchronized Lowering newLowering() {
    Context context = new Context(state.fork(), new WorkLimits(WorkLimits.MAX_SIZE), null);
    return new Lowering(model.compilation().goal(), layout(), context);
  }

  @Override
  public List<StatedOption> options() {
    List<StatedOption> options = new ArrayList<>();
    for (Command.Setting setting : script.options()) {
      options.add(new StatedOption(setting.name().text(), setting.value(), setting.span()));
    }
    return options;
  }

  @Override
  public List<Path> files() {
    Set<Path> files = new LinkedHashSet<>(script.files());
    files.addAll(included);
    for (String name : state.catalog().names()) {
      AssignedData.TableSource table = state.given(name).table();
      Path file = table == null ? null : table.file();
      if (file != null) {
        files.add(file);
      }
    }
    return List.copyOf(files);
  }

  @Override
  public synchronized double value(String name, List<?> subscripts, double[] point) {
    Context context = contextAt(point);
    Domain domain = valued(name, context);
    domain.entity().requireSubscripts(subscripts.size(), null);
    return read(domain, Vector.of((double) domain.locate(subscripts, context.symbols())), context)[
        0];
  }

  @Override
  public double[] values(String name, double[] point) {
    Domain variable = layout().domain(name);
    if (variable != null) {
      int offset = layout().offset(name);
      return Arrays.copyOfRange(point, offset, offset + variable.size());
    }
    synchronized (this) {
      Context context = contextAt(point);
      Domain domain = valued(name, context);
      return read(domain, domain.all(), context).clone();
    }
  }

  private static Domain valued(String name, Context context) {
    Entity entity = context.catalog().lookUp(name, null);
    if (!(entity instanceof Entity.Valued) || entity instanceof Entity.Constraint) {
      throw entity.misused(null, "only a param, a variable or an objective has values");
    }
    return context.domain(name);
  }

  private static double[] read(Domain domain, Vector positions, Context context) {
    Entity.Valued entity = (Entity.Valued) domain.entity();
    ScalarTerm self = entity.self(ScalarTerm.Suffix.VALUE, entity.header().span());
    return new TermEvaluator(context)
        .number(self, domain.frame().select(positions))
        .spread(positions.size());
  }

  private Context contextAt(double[] point) {
    if (atVisited == null || !Arrays.equals(visited, point)) {
      visited = point.clone();
      atVisited = state.fork();
      layout().moveTo(point, atVisited);
    }
    return new Context(atVisited, new WorkLimits(WorkLimits.MAX_SIZE), null);
  }

  @Override
  public synchronized Diagnostic diagnose(double[] point, int row, int variable, String place) {
    return Diagnosis.of(model, point, row, variable, place, contextAt(point));
  }

  /** What was compiled. Change it, and hand it to {@link #rebind}. */
  public Script script() {
    return script;
  }

  /** Compiles a changed script, and keeps the program if no set or subscript has changed. */
  public ModelInstance rebind(Script changed) {
    return changed.compile(model.compilation());
  }

  /** Whether two instances come from one compilation, and so have the same variables. */
  public boolean sharesStructureWith(ModelInstance other) {
    return model.compilation() == other.model.compilation();
  }
}
