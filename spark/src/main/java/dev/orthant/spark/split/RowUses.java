package dev.orthant.spark.split;

import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells how terms use the rows of the distributed table. */
final class RowUses {
  final Catalog catalog;
  final String table;
  private final IdentityHashMap<ResolvedTerm, Boolean> holdsSum = new IdentityHashMap<>();

  RowUses(Catalog catalog, String table) {
    this.catalog = catalog;
    this.table = table;
  }

  boolean holdsRows(SetTerm.Shape shape) {
    return shape.tables().contains(table);
  }

  /** Whether a name is the table, is indexed by its rows, or is a set of them. */
  boolean isOfRows(Entity entity) {
    return entity.name().equals(table)
        || holdsRows(entity.domain().shape())
        || (entity instanceof Entity.Family family && holdsRows(family.shape()));
  }

  boolean isRow(ResolvedTerm term) {
    return term instanceof ScalarTerm.Shared shared
        ? isRow(shared.term())
        : term instanceof ScalarTerm.Dummy dummy && dummy.table().equals(table);
  }

  /** The indexing that a term iterates over, if it does. */
  static @Nullable Indexing indexingOf(ResolvedTerm term) {
    if (term instanceof ScalarTerm.Reduce reduce) {
      return reduce.indexing();
    } else if (term instanceof SetTerm.SetOf setOf) {
      return setOf.indexing();
    } else if (term instanceof SetTerm.Iterated iterated) {
      return iterated.indexing();
    }
    return term instanceof SetTerm.Indexed indexed ? indexed.indexing() : null;
  }

  /** Whether a term takes many rows to something that is not rows: a sum, a count, some labels. */
  boolean reducesRows(ResolvedTerm term) {
    if (term instanceof ScalarTerm.Card card) {
      return holdsRows(card.set().shape());
    }
    Indexing indexing = indexingOf(term);
    return indexing != null
        && holdsRows(indexing.shape())
        && !(term instanceof SetTerm set && holdsRows(set.shape()));
  }

  /** Whether a term, or a defined variable that it reads, reduces rows that hold variables. */
  boolean holdsSum(ResolvedTerm term) {
    if (term.traits().variable() == null) {
      return false;
    }
    Boolean known = holdsSum.putIfAbsent(term, false); // A recurrence comes back to itself.
    if (known != null) {
      return known;
    }
    List<ResolvedTerm> inside = Subterms.of(term);
    if (term instanceof ScalarTerm.Reference reference
        && catalog.entity(reference.name()) instanceof Entity.Defined defined) {
      inside.add(defined.formula());
    }
    boolean holds = reducesRows(term) || inside.stream().anyMatch(this::holdsSum);
    holdsSum.put(term, holds);
    return holds;
  }
}
