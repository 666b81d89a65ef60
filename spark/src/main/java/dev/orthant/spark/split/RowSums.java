package dev.orthant.spark.split;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Traits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes from an objective the part that is linear in its sums over rows. That part, evaluated on
 * each block and added up, and the whole objective, evaluated on no rows, together give the whole.
 */
@SuppressWarnings("ReferenceEquality") // A term that is all such a part is returned as it is.
final class RowSums {
  /** The sums of data alone that are added to the objective, and so stay with the blocks. */
  final Set<ResolvedTerm> ofData = Collections.newSetFromMap(new IdentityHashMap<>());

  private final RowUses uses;

  RowSums(RowUses uses) {
    this.uses = uses;
  }

  /** The part of a term that the blocks evaluate, or null if it has none. */
  @Nullable ScalarTerm partOf(ScalarTerm term) {
    if (!uses.holdsSum(term)) {
      return null;
    } else if (term instanceof ScalarTerm.Reduce reduce) {
      return partOf(reduce);
    } else if (term instanceof ScalarTerm.Chain chain) {
      return partOf(chain);
    } else if (term instanceof ScalarTerm.Shared shared) {
      ScalarTerm part = partOf(shared.term());
      return part == shared.term() ? term : part;
    } else if (term instanceof ScalarTerm.Conditional conditional) {
      return partOf(conditional);
    } else if (term instanceof ScalarTerm.Reference reference) {
      return partOf(reference);
    } else if (term instanceof ScalarTerm.Apply apply && apply.operator() == NEGATE) {
      ScalarTerm part = orZero(apply.argument());
      return part == apply.argument() ? term : new ScalarTerm.Apply(NEGATE, part, term.traits());
    }
    String use =
        term instanceof ScalarTerm.Apply apply
            ? "the argument of " + apply.operator().name()
            : "compared, or passed to a function";
    throw Refusals.notLinear(term.span(), uses.table, use);
  }

  private ScalarTerm orZero(ScalarTerm term) {
    ScalarTerm part = partOf(term);
    return part != null ? part : zero(term);
  }

  private static ScalarTerm zero(ScalarTerm place) {
    return new ScalarTerm.Literal(0, new Traits(place.span(), 0, null, 1));
  }

  private ScalarTerm partOf(ScalarTerm.Reduce reduce) {
    boolean overRows = uses.reducesRows(reduce);
    if (reduce.reduction() != ScalarTerm.Reduction.SUM) {
      throw Refusals.notASum(reduce.span(), uses.table);
    } else if (overRows && uses.holdsSum(reduce.body())) {
      throw Refusals.notLinear(reduce.body().span(), uses.table, "inside another");
    }
    ScalarTerm body = overRows ? reduce.body() : orZero(reduce.body());
    return body == reduce.body()
        ? reduce
        : new ScalarTerm.Reduce(reduce.reduction(), reduce.indexing(), body, reduce.traits());
  }

  private ScalarTerm partOf(ScalarTerm.Reference reference) {
    Entity.Defined defined = (Entity.Defined) uses.catalog.entity(reference.name());
    if (uses.catalog.dependencies().isRecursive(defined.name())) {
      throw Refusals.notLinear(reference.span(), uses.table, "part of a recurrence");
    }
    ScalarTerm part = orZero(defined.formula());
    if (part != defined.formula() && !reference.subscripts().isEmpty()) {
      throw Refusals.mixedDefinition(reference.span(), defined.name(), uses.table);
    }
    return part == defined.formula() ? reference : part;
  }

  private ScalarTerm partOf(ScalarTerm.Conditional conditional) {
    List<ScalarTerm.Case> cases = new ArrayList<>();
    for (ScalarTerm.Case branch : conditional.cases()) {
      if (uses.holdsSum(branch.condition())) {
        throw Refusals.notLinear(branch.condition().span(), uses.table, "part of a condition");
      }
      cases.add(new ScalarTerm.Case(branch.condition(), orZero(branch.value())));
    }
    return new ScalarTerm.Conditional(cases, orZero(conditional.otherwise()), conditional.traits());
  }

  private ScalarTerm partOf(ScalarTerm.Chain chain) {
    List<ScalarTerm.Link> all = chain.links();
    boolean adds = all.get(0).operator() == ADD || all.get(0).operator() == SUBTRACT;
    ScalarTerm first = adds ? addend(chain.first()) : partOf(chain.first());
    List<ScalarTerm.Link> kept = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      ScalarTerm.Link link = all.get(k);
      boolean earlier = first != null || !kept.isEmpty();
      if (link.operator() == ADD || link.operator() == SUBTRACT) {
        ScalarTerm part = addend(link.operand());
        if (part != null) {
          kept.add(with(link, part));
        }
      } else if (!uses.holdsSum(link.operand())) {
        if (earlier && link.operator() != MULTIPLY && link.operator() != DIVIDE) {
          throw notLinear(link);
        } else if (earlier) {
          kept.add(link);
        }
      } else if (link.operator() == MULTIPLY && !earlier) {
        // All that came before is a coefficient.
        first = chain.first();
        kept.addAll(all.subList(0, k));
        kept.add(with(link, orZero(link.operand())));
      } else {
        throw notLinear(link);
      }
    }
    boolean whole = first == chain.first() && kept.size() == all.size();
    for (int k = 0; whole && k < all.size(); k++) {
      whole = kept.get(k) == all.get(k);
    }
    if (whole) {
      return chain;
    }
    ScalarTerm start = first != null ? first : zero(chain);
    return kept.isEmpty() ? start : new ScalarTerm.Chain(start, kept, chain.traits());
  }

  private @Nullable ScalarTerm addend(ScalarTerm term) {
    if (!term.hasVariables()
        && term instanceof ScalarTerm.Reduce reduce
        && reduce.reduction() == ScalarTerm.Reduction.SUM
        && uses.reducesRows(reduce)) {
      ofData.add(term);
      return term;
    }
    return partOf(term);
  }

  private static ScalarTerm.Link with(ScalarTerm.Link link, ScalarTerm operand) {
    return operand == link.operand()
        ? link
        : new ScalarTerm.Link(link.operator(), operand, link.span());
  }

  private RuntimeException notLinear(ScalarTerm.Link link) {
    String use =
        link.operator() == MULTIPLY
            ? "multiplied by another"
            : link.operator() == DIVIDE ? "a divisor" : "an operand of " + link.operator().name();
    return Refusals.notLinear(link.span(), uses.table, use);
  }
}
