package dev.orthant.dsl.data;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Computes sets, and the terms that ask something of a set. */
final class SetEvaluator {
  private final TermEvaluator evaluator;

  SetEvaluator(TermEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  private WorkLimits budget() {
    return evaluator.context.budget();
  }

  /** Only a recursive set can get here with a wrong arity, which is else known from the text. */
  static TupleSet ofArity(TupleSet set, int arity, Span span) {
    if (arity == 0 || set.arity() == arity) {
      return set;
    }
    if (set.size() > 0) {
      throw NameErrors.arityMismatch(span, span, set.arity(), arity).toException();
    }
    return TupleSet.empty(arity);
  }

  /** A set, on a frame of one row. */
  TupleSet set(SetTerm term, Frame row) {
    Scheduler scheduler = evaluator.context.scheduler();
    if (scheduler.mustSchedule(term)) {
      return scheduler.call(term, () -> set(term, row));
    }
    budget().tick(0, term.span());
    Precomputed elsewhere = evaluator.context.state().precomputed;
    TupleSet known = elsewhere == null ? null : elsewhere.members(term, row, evaluator.context);
    return ofArity(known != null ? known : compute(term, row), term.shape().arity(), term.span());
  }

  /** The set of each row of a frame. */
  List<TupleSet> each(SetTerm term, Frame frame, int arity) {
    List<TupleSet> sets = new ArrayList<>(frame.size());
    for (int row = 0; row < frame.size(); row++) {
      sets.add(ofArity(set(term, frame.row(row)), arity, term.span()));
    }
    return sets;
  }

  private TupleSet compute(SetTerm term, Frame row) {
    Span span = term.span();
    if (term instanceof SetTerm.Range range) {
      Ranges one = new Ranges(range, row, evaluator);
      return TupleSet.range(
          one.first.at(0), one.step.at(0), WorkLimits.count(one.counts.at(0), span));
    } else if (term instanceof SetTerm.Named named) {
      return named(named, row);
    } else if (term instanceof SetTerm.Rows rows) {
      return evaluator.domain(rows.table()).set();
    } else if (term instanceof SetTerm.Listed listed) {
      return listed(listed, row);
    } else if (term instanceof SetTerm.Combine combine) {
      return combine(combine, row);
    } else if (term instanceof SetTerm.Indexed indexed) {
      return evaluator.frames.members(indexed.indexing(), row);
    } else if (term instanceof SetTerm.SetOf setOf) {
      return distinct(setOf.tuple(), evaluator.expand(setOf.indexing(), row));
    } else if (term instanceof SetTerm.Iterated iterated) {
      return iterated(iterated, row);
    }
    SetTerm.Choice choice = (SetTerm.Choice) term;
    int k = 0;
    while (k < choice.conditions().size()
        && evaluator.number(choice.conditions().get(k), row).at(0) == 0) {
      k++;
    }
    return set(choice.sets().get(k), row);
  }

  /** The distinct values of a tuple over a frame. */
  TupleSet distinct(List<ScalarTerm> tuple, Frame frame) {
    return TupleSet.distinct(evaluator.values(tuple, frame), frame.size());
  }

  private TupleSet named(SetTerm.Named named, Frame row) {
    Context context = evaluator.context;
    SetFamily family = evaluator.noted(context.family(named.name()));
    int position = evaluator.locate(family.domain, named.subscripts(), row, named.span()).intAt(0);
    TupleSet set = family.read(position, context);
    if (set == null) {
      List<Object> subscripts = context.symbols().member(family.domain.set(), position);
      Span declared = family.domain.entity().header().span();
      throw DataErrors.noMembers(named.span(), named.name(), subscripts, declared).toException();
    }
    return set;
  }

  private TupleSet listed(SetTerm.Listed listed, Frame row) {
    int count = budget().allocate(listed.members().size(), listed.span());
    Vector[] columns = new Vector[Math.max(1, listed.shape().arity())];
    for (int k = 0; k < columns.length; k++) {
      double[] values = new double[count];
      boolean text = false;
      for (int member = 0; member < count; member++) {
        values[member] = evaluator.value(listed.members().get(member).get(k), row).at(0);
        text |= Symbols.isText(values[member]);
      }
      columns[k] = Vector.of(values, text);
    }
    return TupleSet.distinct(columns, count);
  }

  private TupleSet combine(SetTerm.Combine combine, Frame row) {
    List<TupleSet> sets = new ArrayList<>();
    for (SetTerm operand : combine.sets()) {
      sets.add(set(operand, row));
    }
    Span span = combine.span();
    List<Expr.SetOperator> operators = combine.operators();
    if (operators.get(0) == Expr.SetOperator.CROSS) {
      return product(sets, span);
    }
    if (Collections.frequency(operators, Expr.SetOperator.UNION) == operators.size()) {
      return union(sets, span);
    }
    TupleSet result = sets.get(0);
    for (int k = 0; k < operators.size(); k++) {
      TupleSet other = sets.get(k + 1);
      result =
          switch (operators.get(k)) {
            case UNION -> union(List.of(result, other), span);
            case SYMDIFF ->
                union(
                    List.of(filter(result, other, false, span), filter(other, result, false, span)),
                    span);
            default -> filter(result, other, operators.get(k) == Expr.SetOperator.INTER, span);
          };
    }
    return result;
  }

  static TupleSet product(List<TupleSet> factors, Span span) {
    double size = 1;
    for (TupleSet factor : factors) {
      size *= factor.size();
    }
    WorkLimits.count(size, span);
    return TupleSet.product(factors);
  }

  private TupleSet union(List<TupleSet> sets, Span span) {
    double total = 0;
    int arity = 1;
    for (TupleSet set : sets) {
      arity = total == 0 ? set.arity() : ofArity(set, arity, span).arity();
      total += set.size();
    }
    TupleSet largest =
        sets.isEmpty()
            ? TupleSet.empty(arity)
            : Collections.max(sets, Comparator.comparingInt(TupleSet::size));
    if (!largest.isListed() || 2.0 * largest.size() <= total) {
      budget().tick(budget().allocate(total * arity, span), span);
      return TupleSet.union(sets, arity);
    }
    // The largest set grows in place, so only the other members are new.
    WorkLimits.requireRoom(WorkLimits.count(total, span), arity, "member", span);
    budget().tick(budget().visit((total - largest.size()) * arity, span), span);
    int place = sets.indexOf(largest);
    TupleSet before = TupleSet.union(sets.subList(0, place), arity);
    TupleSet after = TupleSet.union(sets.subList(place + 1, sets.size()), arity);
    return (place == 0 ? largest : before.union(largest)).union(after);
  }

  private TupleSet filter(TupleSet set, TupleSet other, boolean inside, Span span) {
    budget().tick(budget().allocate((double) set.size() * set.arity(), span), span);
    return set.size() == 0 ? set : set.filter(ofArity(other, set.arity(), span), inside);
  }

  private TupleSet iterated(SetTerm.Iterated iterated, Frame row) {
    Span span = iterated.span();
    List<TupleSet> sets = each(iterated.body(), evaluator.expand(iterated.indexing(), row), 0);
    if (iterated.union()) {
      return union(sets, span);
    }
    if (sets.isEmpty()) {
      throw DataErrors.emptyIntersection(span).toException();
    }
    TupleSet common = sets.get(0);
    for (TupleSet set : sets.subList(1, sets.size())) {
      common = filter(common, set, true, span);
    }
    return common;
  }

  /** A {@code Card}, a {@code Rank} or a {@code Member}. */
  Vector query(ScalarTerm term, Frame frame) {
    if (term instanceof ScalarTerm.Card card) {
      return sizes(card.set(), frame);
    }
    return term instanceof ScalarTerm.Rank rank
        ? ranks(rank, frame)
        : members((ScalarTerm.Member) term, frame);
  }

  private Vector sizes(SetTerm set, Frame frame) {
    if (set instanceof SetTerm.Range range) {
      return new Ranges(range, frame, evaluator).counts;
    }
    double[] sizes = new double[frame.size()];
    for (int row = 0; row < sizes.length; row++) {
      sizes[row] = set(set, frame.row(row)).size();
    }
    return Vector.of(sizes);
  }

  private Vector ranks(ScalarTerm.Rank rank, Frame frame) {
    Vector[] keys = evaluator.values(rank.tuple(), frame);
    Vector ranks =
        rank.set() instanceof SetTerm.Range range
            ? new Ranges(range, frame, evaluator).ranks(keys[0])
            : find(keys, rank.set(), frame).apply(Operator.ADD, Vector.of(1.0));
    Vector strangers = ranks.rowsWhere(false, rank.required() ? frame.size() : 0);
    if (rank.required() && strangers.size() > 0) {
      Context context = evaluator.context;
      int row = strangers.intAt(0);
      List<Object> tuple = context.symbols().decode(keys, row);
      throw DataErrors.notAMember(rank.span(), tuple, rank.set().span(), context.where(frame, row))
          .toException();
    }
    return ranks;
  }

  private Vector find(Vector[] keys, SetTerm term, Frame frame) {
    Frame home = frame.home(term.traits().dummies());
    List<TupleSet> sets = each(term, home, keys.length);
    if (sets.size() == 1) {
      return sets.get(0).size() == 0 ? Vector.of(-1.0) : sets.get(0).find(keys);
    }
    Vector owners = frame.rowsIn(home);
    int[] positions = new int[frame.size()];
    Vector[] key = new Vector[keys.length];
    for (int row = 0; row < positions.length; row++) {
      for (int k = 0; k < key.length; k++) {
        key[k] = Vector.of(keys[k].at(row));
      }
      positions[row] = sets.get(owners.intAt(row)).find(key).intAt(0);
    }
    return Vector.of(positions);
  }

  private Vector members(ScalarTerm.Member member, Frame frame) {
    Vector ranks = evaluator.number(member.rank(), frame);
    Frame home = frame.home(member.set().traits().dummies());
    List<TupleSet> sets = each(member.set(), home, 1);
    Vector owners = frame.rowsIn(home);
    double[] values = new double[frame.size()];
    boolean text = false;
    for (int row = 0; row < values.length; row++) {
      TupleSet set = sets.get(owners.intAt(row));
      double position = ranks.at(row) - 1;
      position -= member.wraps() ? set.size() * Math.floor(position / set.size()) : 0;
      if (!(position >= 0 && position < set.size() && position == Math.rint(position))) {
        Map<String, String> where = evaluator.context.where(frame, row);
        throw DataErrors.noSuchMember(member.span(), ranks.at(row), set.size(), where)
            .toException();
      }
      values[row] = set.columnsAt(Vector.of(position))[0].at(0);
      text |= Symbols.isText(values[row]);
    }
    return Vector.of(values, text);
  }
}
