package dev.orthant.spark.split;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Goes through a model to find its aggregates, and refuses whatever would mean something else on a
 * block of rows than on the whole table.
 */
@SuppressWarnings("ReferenceEquality")
final class Audit {
  /** In the order of the text, which is the same wherever the model is read. */
  final List<Aggregate> aggregates = new ArrayList<>();

  private final RowUses uses;
  private final Set<ResolvedTerm> staying;
  private final Set<ResolvedTerm> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** How many iterations over rows enclose the term that is being visited. */
  private int depth;

  /** Takes the sums of data that are no aggregates, since they stay with the blocks. */
  Audit(RowUses uses, Set<ResolvedTerm> staying, State state, List<Statement> commands) {
    this.uses = uses;
    this.staying = staying;
    for (Entity entity : uses.catalog.entities()) {
      check(entity, state);
      Subterms.of(entity).forEach(term -> visit(term, entity));
      if (uses.isOfRows(entity)) {
        requireUnused(entity.name(), commands);
      }
    }
  }

  private void check(Entity entity, State state) {
    requireSingleRows(entity.domain());
    boolean hasFormula =
        (entity instanceof Entity.Param param && param.formula() != null)
            || (entity instanceof Entity.Family family && family.formula() != null)
            || (entity instanceof Entity.Defined && !entity.isObjective())
            || entity instanceof Entity.Check;
    boolean local = hasFormula && state.given(entity.name()) == AssignedData.NOTHING;
    if (uses.isOfRows(entity) && !local && !entity.name().equals(uses.table)) {
      throw Refusals.onePerRow(entity.header().span(), entity.name(), uses.table);
    }
    for (ResolvedTerm term :
        entity instanceof Entity.Defined ? List.<ResolvedTerm>of() : Subterms.of(entity)) {
      if (uses.holdsSum(term)) {
        throw Refusals.sumOutsideObjective(term.span(), "'" + entity.name() + "'", uses.table);
      }
    }
  }

  private void requireSingleRows(Indexing indexing) {
    if (Collections.frequency(indexing.shape().tables(), uses.table) > 1) {
      throw Refusals.pairsOfRows(indexing.span(), uses.table);
    }
  }

  private static void requireUnused(String name, List<Statement> commands) {
    Pattern word = Pattern.compile("(?<![\\p{L}\\d_.])" + Pattern.quote(name) + "(?![\\p{L}\\d_])");
    for (Statement command : commands) {
      if (word.matcher(command.span().text()).find()) {
        throw Refusals.inCommand(command.span(), name);
      }
    }
  }

  private void visit(ResolvedTerm term, Entity owner) {
    if (uses.isRow(term)) {
      throw Refusals.rowNumber(term.span(), uses.table);
    }
    if (!seen.add(term)) {
      return;
    }
    if (term instanceof ScalarTerm.Draw && (uses.isOfRows(owner) || depth > 0)) {
      throw Refusals.randomForEachRow(term.span(), uses.table);
    }
    Indexing indexing = RowUses.indexingOf(term);
    if (indexing != null) {
      requireSingleRows(indexing);
    }
    if (uses.reducesRows(term) && term.traits().variable() == null && !staying.contains(term)) {
      long outer = uses.isOfRows(owner) ? 0 : owner.domain().bound();
      boolean intersection = term instanceof SetTerm.Iterated iterated && !iterated.union();
      if ((term.traits().dummies() & ~outer) != 0 || intersection) {
        throw Refusals.unnamedTotal(term.span(), uses.table);
      }
      aggregates.add(new Aggregate(term, owner));
    }
    List<ResolvedTerm> inside = Subterms.of(term);
    for (ScalarTerm row : rowsIn(term)) {
      if (!uses.isRow(row)) {
        throw Refusals.rowNumber(row.span(), uses.table);
      }
      inside.removeIf(part -> part == row);
    }
    int step = indexing != null && uses.holdsRows(indexing.shape()) ? 1 : 0;
    depth += step;
    inside.forEach(part -> visit(part, owner));
    depth -= step;
  }

  /** The parts of a term that name a row. Anywhere else, a row would stand for its number. */
  private List<ScalarTerm> rowsIn(ResolvedTerm term) {
    if (term instanceof ScalarTerm.Cell cell) {
      return cell.table().equals(uses.table) ? List.of(cell.row()) : List.of();
    } else if (term instanceof ScalarTerm.Reference reference) {
      return rowsAmong(
          reference.subscripts(), uses.catalog.entity(reference.name()).domain().shape());
    } else if (term instanceof SetTerm.Named named) {
      return rowsAmong(named.subscripts(), uses.catalog.entity(named.name()).domain().shape());
    } else if (term instanceof SetTerm.SetOf setOf) {
      return rowsAmong(setOf.tuple(), setOf.shape());
    } else if (term instanceof ScalarTerm.Rank rank && !rank.required()) {
      return rowsAmong(rank.tuple(), rank.set().shape());
    } else if (term instanceof ScalarTerm.Member member && uses.holdsRows(member.set().shape())) {
      throw Refusals.rowNumber(term.span(), uses.table);
    }
    return List.of();
  }

  private List<ScalarTerm> rowsAmong(List<ScalarTerm> tuple, SetTerm.Shape shape) {
    List<ScalarTerm> rows = new ArrayList<>();
    for (int k = 0; k < Math.min(tuple.size(), shape.arity()); k++) {
      if (shape.tables().get(k).equals(uses.table)) {
        rows.add(tuple.get(k));
      }
    }
    return rows;
  }

  /** Aggregates are found before commands run, so none may read data that a command changes. */
  void requireUnchanged(State before, State after) {
    for (Aggregate aggregate : aggregates) {
      requireUnchanged(
          aggregate,
          aggregate.term(),
          before,
          after,
          Collections.newSetFromMap(new IdentityHashMap<>()));
    }
  }

  private void requireUnchanged(
      Aggregate aggregate, Object reader, State before, State after, Set<Object> visited) {
    if (!visited.add(reader)) {
      return;
    }
    String name = Subterms.nameRead(reader);
    if (name != null) {
      if (before.given(name) != after.given(name)) {
        throw Refusals.changedByCommand(aggregate.term().span(), name);
      }
      requireUnchanged(aggregate, uses.catalog.entity(name), before, after, visited);
    }
    Subterms.of(reader).forEach(part -> requireUnchanged(aggregate, part, before, after, visited));
  }
}
