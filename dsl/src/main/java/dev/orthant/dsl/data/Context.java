package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Resolver;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call's view of a state: it fills the state's cache on demand, within a budget. */
public final class Context {
  /** Gives the suffixes of variables and rows, some of which take the whole model to work out. */
  public interface Suffixes {
    Vector read(String name, ScalarTerm.Suffix suffix, Vector positions);
  }

  private final State state;
  private final WorkLimits budget;
  private final Scheduler scheduler;
  private final @Nullable Suffixes suffixes;
  private final IdentityHashMap<Elements, BitSet> underWay = new IdentityHashMap<>(0);

  /** Takes suffixes only if commands are to be evaluated. */
  public Context(State state, WorkLimits budget, @Nullable Suffixes suffixes) {
    this.state = state;
    this.budget = budget;
    this.suffixes = suffixes;
    this.scheduler = new Scheduler(budget);
  }

  public State state() {
    return state;
  }

  public Catalog catalog() {
    return state.catalog();
  }

  public Symbols symbols() {
    return state.symbols();
  }

  public WorkLimits budget() {
    return budget;
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  /** A resolver for the expressions of one command. */
  public Resolver commandResolver() {
    return Resolver.forCommand(catalog(), state.lastSolve(), budget);
  }

  IndexCache indexes() {
    return state.indexes;
  }

  Suffixes suffixes() {
    return requireNonNull(suffixes);
  }

  /** The elements whose computation has begun. */
  BitSet underWay(Elements elements) {
    BitSet begun = underWay.get(elements);
    if (begun == null) {
      begun = new BitSet();
      underWay.put(elements, begun);
    }
    return begun;
  }

  public Domain domain(String name) {
    Domain domain = state.domains.get(name);
    if (domain == null) {
      Entity entity = catalog().entity(name);
      if (entity instanceof Entity.DataTable) {
        TupleSet rows = TupleSet.range(1, 1, sheet(name).table().rows());
        state.domains.put(name, new Domain(entity, rows, Frame.UNIT));
      } else if (entity.domain().entries().isEmpty() && entity.domain().condition() == null) {
        state.domains.put(name, new Domain(entity, TupleSet.unit(), Frame.UNIT));
      } else {
        scheduler.run(new DomainTask(entity));
      }
      domain = requireNonNull(state.domains.get(name));
    }
    return domain;
  }

  private final class DomainTask extends Scheduler.Task {
    private final Entity entity;

    DomainTask(Entity entity) {
      super(entity.domain().traits().height());
      this.entity = entity;
    }

    @Override
    void run() {
      Domain domain = new TermEvaluator(Context.this).frames.domain(entity);
      state.domains.putIfAbsent(entity.name(), domain);
    }
  }

  /** The values of a param, a variable, a defined variable or an objective. */
  public ElementValues values(String name) {
    if (state.elements.get(name) instanceof ElementValues known) {
      return known;
    }
    Domain domain = domain(name);
    AssignedData given = state.given(name);
    double[] values = given.values(domain, symbols());
    if (given.fallback() != Symbols.UNSET) {
      values = values == null ? Vector.of(Symbols.UNSET).spread(domain.size()) : values.clone();
      for (int position = 0; position < values.length; position++) {
        values[position] = values[position] == Symbols.UNSET ? given.fallback() : values[position];
      }
    }
    ElementValues made = new ElementValues(domain, values, given.array() != null);
    state.elements.put(name, made);
    return made;
  }

  public SetFamily family(String name) {
    if (state.elements.get(name) instanceof SetFamily known) {
      return known;
    }
    Domain domain = domain(name);
    @Nullable TupleSet[] sets = new TupleSet[domain.size()];
    AssignmentLog log = state.given(name).log();
    if (log != null) {
      log.place(domain, sets, symbols());
    }
    SetFamily made = new SetFamily(domain, sets);
    state.elements.put(name, made);
    return made;
  }

  public LoadedTable sheet(String name) {
    LoadedTable sheet = state.sheets.get(name);
    if (sheet == null) {
      Entity.DataTable entity = (Entity.DataTable) catalog().entity(name);
      AssignedData.TableSource source = requireNonNull(state.given(name).table());
      sheet = LoadedTable.of(entity, source.read(), catalog().columnsUsed(name));
      state.sheets.put(name, sheet);
    }
    return sheet;
  }

  /** The positions that are fixed or dropped, if {@code flagged}, and else the others. */
  public Vector flagged(Domain domain, boolean flagged) {
    AssignmentLog flags = state.given(domain.entity().name()).flags();
    if (flags == null) {
      return Vector.sequence(0, flagged ? 0 : domain.size());
    }
    double[] values = flags.replay(domain, new double[domain.size()], symbols());
    return Vector.of(values).rowsWhere(flagged, values.length);
  }

  /** The dummies of one row, with their values as a message spells them. */
  public Map<String, String> where(Frame frame, int row) {
    Map<String, String> spelled = new LinkedHashMap<>();
    for (Frame.Index index : frame.indices(row)) {
      String value = Phrases.item(symbols().decode(index.value()));
      LoadedTable sheet = state.sheets.get(index.table());
      if (sheet != null && index.value() >= 1 && index.value() <= sheet.table().rows()) {
        value += " (" + sheet.table().location((int) index.value() - 1) + ")";
      }
      spelled.put(index.name(), value);
    }
    return spelled;
  }
}
