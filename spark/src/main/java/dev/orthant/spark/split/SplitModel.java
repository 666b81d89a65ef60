package dev.orthant.spark.split;

import static java.util.Objects.requireNonNull;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.Checks;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Traits;
import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.Script;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.table.column.Table;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A model whose table comes a block at a time. Threads may share it. */
public final class SplitModel {
  /** The values of some of the model's aggregates, by their numbers. */
  public static final class Totals implements Serializable {
    private static final long serialVersionUID = 1;
    private final HashMap<Integer, Aggregate.Value> values = new HashMap<>();

    /** Adds aggregates that were not known before. */
    public Totals and(Totals more) {
      Totals both = new Totals();
      both.values.putAll(values);
      both.values.putAll(more.values);
      return both;
    }

    public int size() {
      return values.size();
    }
  }

  private final Script script;
  private final RowUses uses;
  private final Audit audit;

  /** The part of each objective that the blocks evaluate, or why it has none. */
  private final IdentityHashMap<ScalarTerm, ScalarTerm> parts = new IdentityHashMap<>();

  private final IdentityHashMap<ScalarTerm, RuntimeException> unsplit = new IdentityHashMap<>();

  public SplitModel(Script script, String table) {
    this.script = script;
    Context declared = script.beforeCommands();
    Entity entity = declared.catalog().lookUp(table, null);
    if (!(entity instanceof Entity.DataTable)) {
      throw entity.misused(null, "only a table can be bound to a Dataset");
    }
    uses = new RowUses(declared.catalog(), table);
    RowSums sums = new RowSums(uses);
    for (Entity each : declared.catalog().entities()) {
      if (each.isObjective()) {
        split(((Entity.Defined) each).formula(), sums);
      }
    }
    audit = new Audit(uses, sums.ofData, declared.state(), script.commands());
  }

  private void split(ScalarTerm objective, RowSums sums) {
    try {
      ScalarTerm part = sums.partOf(objective);
      parts.put(
          objective,
          part != null
              ? part
              : new ScalarTerm.Literal(0, new Traits(objective.span(), 0, null, 1)));
    } catch (DiagnosticException refusal) {
      unsplit.put(objective, refusal); // It matters only if this objective is the one solved.
    }
  }

  public String table() {
    return uses.table;
  }

  /** The columns that the model reads, as it spells them. */
  public Set<String> columns() {
    return uses.catalog.columnsUsed(uses.table);
  }

  /** The files that the model reads, apart from the distributed table's. */
  public List<Path> smallFiles() {
    List<Path> files = new ArrayList<>(script.files());
    State state = script.beforeCommands().state();
    for (String name : uses.catalog.names()) {
      AssignedData.TableSource source = name.equals(uses.table) ? null : state.given(name).table();
      Path file = source == null ? null : source.file();
      if (file != null) {
        files.add(file);
      }
    }
    return files;
  }

  public boolean skipsMissing() {
    return ((Entity.DataTable) uses.catalog.entity(uses.table)).declaration().skipMissing();
  }

  /** Throws why the model cannot be split, if that is plain before any row has been read. */
  public void requireSplittable() {
    if (parts.isEmpty() && !unsplit.isEmpty()) {
      throw unsplit.values().iterator().next();
    }
  }

  public boolean isComplete(Totals known) {
    return known.size() == audit.aggregates.size();
  }

  /** Over some rows, each aggregate that is not yet known and needs none that is not. */
  public Totals aggregate(Table rows, Totals known) {
    Totals found = new Totals();
    for (int k = 0; k < audit.aggregates.size(); k++) {
      try {
        if (!known.values.containsKey(k)) {
          found.values.put(k, audit.aggregates.get(k).over(on(rows, known, k).beforeCommands()));
        }
      } catch (Aggregates.NotYetKnown e) {
        // A later pass finds it.
      }
    }
    return found;
  }

  /** Joins what two runs of rows gave, in place. An aggregate that either lacks is left out. */
  public Totals merge(Totals earlier, Totals later) {
    earlier.values.keySet().retainAll(later.values.keySet());
    earlier.values.forEach(
        (k, value) -> audit.aggregates.get(k).merge(value, requireNonNull(later.values.get(k))));
    return earlier;
  }

  private Script on(Table rows, Totals known, int local) {
    return script
        .with(new Aggregates(audit.aggregates, known.values, local))
        .with(uses.table, new Binding.Contents(rows));
  }

  /** The model without its sums over rows, given a table that has its columns and no rows. */
  public ModelInstance onDriver(Table empty, Totals totals) {
    Script bound = on(empty, totals, -1);
    Context executed = bound.afterCommands();
    audit.requireUnchanged(bound.beforeCommands().state(), executed.state());
    sumsOf(executed);
    return bound.compile();
  }

  /** The model's data, with one block as its table. */
  public Context onBlock(Table block, Totals totals) {
    Context context = on(block, totals, -1).afterCommands();
    Checks.all(context);
    return context;
  }

  /** The sums over rows in the objective that is to be solved. */
  public Goal sumsOf(Context context) {
    Goal whole = Goal.chosen(context);
    RuntimeException refusal = unsplit.get(whole.term());
    if (refusal != null) {
      throw refusal;
    }
    return whole.part(parts.getOrDefault(whole.term(), whole.term()));
  }

  /** Throws if the driver, which has no rows, would get a wrong value for a name. */
  public void requireOnDriver(String name) {
    Entity entity = uses.catalog.find(name);
    if (entity != null && readsRows(entity, new HashSet<>())) {
      throw Refusals.notOnDriver(null, "'" + name + "'", uses.table);
    }
  }

  /** Throws if it would get a wrong value for an expression. */
  public void requireOnDriver(ResolvedTerm term) {
    if (readsRows(term, new HashSet<>())) {
      throw Refusals.notOnDriver(term.span(), "this", uses.table);
    }
  }

  private boolean readsRows(Object reader, Set<String> visited) {
    if (reader instanceof Entity entity && (uses.isOfRows(entity) || !visited.add(entity.name()))) {
      return uses.isOfRows(entity);
    } else if (isAggregate(reader)) {
      return false;
    }
    List<ResolvedTerm> inside = Subterms.of(reader);
    String name = Subterms.nameRead(reader);
    return (name != null && readsRows(uses.catalog.entity(name), visited))
        || inside.stream().anyMatch(part -> readsRows(part, visited));
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isAggregate(Object term) {
    return audit.aggregates.stream().anyMatch(aggregate -> aggregate.term() == term);
  }
}
