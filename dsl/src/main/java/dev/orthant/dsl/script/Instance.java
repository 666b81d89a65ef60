package dev.orthant.dsl.script;

import dev.orthant.ad.Program;
import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Diagnosis;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.table.column.TableColumn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled model. It is immutable, and nobody may change the arrays that it hands out. */
public final class Instance {
  /** A declared variable, whose scalars lie side by side in a point. */
  public record Block(String name, int offset, int size, int arity, Span span) {}

  private final Compilation.Result model;

  /** The state that was compiled. Only forks of it are evaluated. */
  private final State state;

  private final Script script;
  private final List<Path> included;

  /** The latest point that was asked about, and a state whose variables stand there. */
  private double[] visited = {};

  private @Nullable State atVisited;

  Instance(Compilation.Result model, State state, Script script, Collection<Path> included) {
    this.model = model;
    this.state = state;
    this.script = script;
    this.included = List.copyOf(included);
  }

  Layout layout() {
    return model.compilation().layout();
  }

  /** The objective as written, over every scalar variable. */
  public Program program() {
    return model.program();
  }

  public boolean maximize() {
    return model.compilation().goal().maximize();
  }

  public double[] lower() {
    return model.box().lower();
  }

  public double[] upper() {
    return model.box().upper();
  }

  /** The start, clipped to the bounds. */
  public double[] start() {
    return model.box().start();
  }

  /** The start as the model gives it, which may lie outside the bounds. */
  public double[] unclippedStart() {
    return model.box().unclippedStart();
  }

  public List<Diagnostic> warnings() {
    return model.warnings();
  }

  /** The declared variables in order. */
  public List<Block> blocks() {
    List<Domain> domains = layout().domains();
    return new LazyList<>(domains.size(), k -> block(domains.get(k)));
  }

  private Block block(Domain domain) {
    Entity variable = domain.entity();
    String name = variable.name();
    return new Block(
        name,
        layout().offset(name),
        domain.size(),
        variable.domain().arity(),
        variable.header().span());
  }

  /** The name of one entry of a point: {@code x}, {@code x[2,5]}, {@code x['north']}. */
  public String scalarName(int position) {
    return layout().scalarName(position);
  }

  /** The subscripts of one entry of a point. */
  public List<Object> subscripts(int position) {
    return layout().subscripts(position);
  }

  /** The position of a scalar variable in a point, or -1. */
  public int indexOf(String name, List<?> subscripts) {
    return layout().indexOf(name, subscripts);
  }

  /** The columns of tables that the model has read, without the rows that it skips. */
  public List<TableColumn> columns() {
    List<TableColumn> columns = new ArrayList<>();
    for (LoadedTable sheet : state.sheets()) {
      columns.addAll(sheet.columnsUsed());
    }
    return columns;
  }

  /** What the model's {@code option} commands set before its first {@code solve}, in order. */
  public List<Command.Setting> options() {
    return Collections.unmodifiableList(script.options());
  }

  /** Every file that the model names or came from: its text, data, includes and tables. */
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

  /** One value of a param, a variable, a defined variable or an objective, at a point. */
  public synchronized double value(String name, List<?> subscripts, double[] point) {
    Context context = contextAt(point);
    Domain domain = valued(name, context);
    domain.entity().requireSubscripts(subscripts.size(), null);
    return read(domain, Vector.of((double) domain.locate(subscripts, context.symbols())), context)[
        0];
  }

  /** Every value of such a name at a point, in a new array. */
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
    if (!(entity instanceof Entity.Valued)) {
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
    return new Context(atVisited, new WorkLimits(WorkLimits.MAX_SIZE, null), null);
  }

  /**
   * Traces a value or a derivative that is not finite to its operation.
   *
   * @param variable the entry of the gradient that is not finite, or -1 if the value is not
   * @param place such as "at the starting point"
   */
  public synchronized Diagnostic diagnose(double[] point, int variable, String place) {
    return Diagnosis.of(model, point, variable, place, contextAt(point));
  }

  /** What was compiled. Change it, and hand it to {@link #rebind}. */
  public Script script() {
    return script;
  }

  /** Compiles a changed script, and keeps the program if no set or subscript has changed. */
  public Instance rebind(Script changed) {
    return changed.compile(model.compilation());
  }

  /** Whether two instances come from one compilation, and so have the same variables. */
  public boolean sharesStructureWith(Instance other) {
    return model.compilation() == other.model.compilation();
  }
}
