package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.Operator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.resolve.Term;
import dev.orthant.dsl.vector.Column;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.grammar.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes terms for all rows of a frame at once, with each variable at its current value. A part
 * that does not depend on the inner dummies is computed on the outer frame, and then spread.
 */
public final class Evaluator {
  final Context context;
  final SetEvaluator sets = new SetEvaluator(this);
  final FrameBuilder frames = new FrameBuilder(this);

  private final boolean lenient;
  private @Nullable Set<Input> inputs;
  private @Nullable Memo<Column> memo;

  /** An evaluator for which an operation on data that gives NaN is an error. */
  public Evaluator(Context context) {
    this(context, false);
  }

  public Evaluator(Context context, boolean lenient) {
    this.context = context;
    this.lenient = lenient;
  }

  /** What has been read so far, not counting what that in turn was computed from. */
  public Set<Input> inputs() {
    return inputs == null ? Set.of() : inputs;
  }

  <T extends Input> T noted(T input) {
    if (inputs == null) {
      inputs = new LinkedHashSet<>(4);
    }
    inputs.add(input);
    return input;
  }

  public Domain domain(String name) {
    Domain domain = context.domain(name);
    boolean scalar = domain.set().arity() == 0 && domain.entity().domain().condition() == null;
    return scalar ? domain : noted(domain);
  }

  /** The rows of an indexing, for each row of a frame. */
  public Frame expand(Indexing indexing, Frame frame) {
    return frames.expand(indexing, frame);
  }

  /** A set, on a frame of one row. */
  public TupleSet set(SetTerm term, Frame row) {
    return sets.set(term, row);
  }

  /** Numbers or strings. */
  public Column value(Term term, Frame frame) {
    if (term instanceof Term.Literal literal) {
      return Column.of(literal.value());
    }
    if (frame.size() == 0) {
      return Column.sequence(0, 0);
    }
    if (term instanceof Term.Dummy dummy) {
      return frame.column(dummy.slot());
    }
    if (context.scheduler().mustSchedule(term)) {
      return context.scheduler().call(term, () -> value(term, frame));
    }
    Frame home = frame.home(term.traits().dummies());
    context.budget().tick(home.size(), term.span());
    return spread(compute(term, home), home, frame);
  }

  private static Column spread(Column values, Frame home, Frame frame) {
    return home == frame || values.size() == 1 ? values : values.gather(frame.rowsIn(home));
  }

  public Column number(Term term, Frame frame) {
    Column values = value(term, frame);
    int row = values.firstText();
    if (row >= 0) {
      String text = context.symbols().text(values.at(row));
      throw DataErrors.textForNumber(term.span(), text, context.where(frame, row)).toException();
    }
    return values.mayHoldText() ? Column.of(values.doubles()) : values;
  }

  public Column[] values(List<Term> terms, Frame frame) {
    Column[] columns = new Column[terms.size()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = value(terms.get(k), frame);
    }
    return columns;
  }

  /** The position in an index set of each row's subscripts. The frame is not empty. */
  public Column locate(Domain domain, List<Term> subscripts, Frame frame, Span span) {
    Column[] keys = values(subscripts, frame);
    Column positions = domain.size() == 0 ? Column.of(-1.0) : domain.set().find(keys);
    int row = positions.firstNegative();
    if (row >= 0) {
      Symbols symbols = context.symbols();
      throw domain.outside(span, symbols.decode(keys, row), context.where(frame, row), symbols);
    }
    return positions;
  }

  private Column compute(Term term, Frame frame) {
    if (term instanceof Term.Reference reference) {
      return reference(reference, frame);
    } else if (term instanceof Term.Chain chain) {
      return chain(chain, frame);
    } else if (term instanceof Term.Apply apply) {
      Column argument = number(apply.argument(), frame);
      Column result = argument.apply(apply.operator());
      return defined(result, apply.operator(), argument, argument, term, term.span(), frame);
    } else if (term instanceof Term.Compare compare) {
      return compare(compare, frame);
    } else if (term instanceof Term.Conditional conditional) {
      return conditional(conditional, frame);
    } else if (term instanceof Term.Reduce reduce) {
      Frame inner = expand(reduce.indexing(), frame);
      return inner.size() == 0
          ? Column.of(Folds.identity(reduce.reduction()))
          : Folds.segments(reduce.reduction(), number(reduce.body(), inner), inner.starts(frame));
    } else if (term instanceof Term.Cell cell) {
      return cells(cell).read(rowsOf(cell, frame), cell.span());
    } else if (term instanceof Term.Shared shared) {
      return shared(shared, frame);
    } else if (term instanceof Term.Text text) {
      return Column.of(context.symbols().intern(text.value()));
    } else if (term instanceof Term.Join join) {
      return Texts.join(values(join.parts(), frame), frame.size(), join.span(), context);
    } else if (term instanceof Term.LogSumExp call) {
      List<Column> arguments = new ArrayList<>();
      for (Term argument : call.arguments()) {
        arguments.add(number(argument, frame));
      }
      return Folds.logSumExp(arguments, frame.size());
    }
    return sets.query(term, frame);
  }

  private Column shared(Term.Shared shared, Frame frame) {
    if (memo == null) {
      memo = new Memo<>();
    }
    Memo.Entry<Column> known = memo.find(shared, frame);
    return known != null
        ? spread(known.value(), known.frame(), frame)
        : memo.keep(shared, frame, value(shared.term(), frame));
  }

  private Column reference(Term.Reference reference, Frame frame) {
    String name = reference.name();
    Column positions =
        locate(context.domain(name), reference.subscripts(), frame, reference.span());
    if (reference.suffix() != Term.Suffix.VALUE) {
      return context.suffixes().read(name, reference.suffix(), positions);
    }
    Values values = noted(context.values(name));
    Column read = values.read(positions, context);
    for (int row = 0; !values.isFull() && row < read.size(); row++) {
      if (read.at(row) == Symbols.UNSET) {
        List<Object> subscripts =
            context.symbols().member(values.domain.set(), positions.intAt(row));
        Span declared = values.domain.entity().header().span();
        Map<String, String> where = subscripts.isEmpty() ? Map.of() : context.where(frame, row);
        throw DataErrors.noValue(reference.span(), name, subscripts, where, declared).toException();
      }
    }
    return read;
  }

  /** The values of a cell, with NaN where using it would be an error. */
  public Column withGaps(Term.Cell cell, Frame frame) {
    return cells(cell).values.gather(rowsOf(cell, frame));
  }

  private Sheet.Cells cells(Term.Cell cell) {
    return noted(context.sheet(cell.table()).column(cell, context.symbols()));
  }

  private Column rowsOf(Term.Cell cell, Frame frame) {
    Column numbers = value(cell.row(), frame);
    TupleSet rows = domain(cell.table()).set();
    Column positions = rows.find(new Column[] {numbers});
    int stray = positions.firstNegative();
    if (stray >= 0) {
      Object row = context.symbols().decode(numbers.at(stray));
      throw DataErrors.noSuchRow(cell.span(), cell.table(), row, rows.size()).toException();
    }
    return positions;
  }

  /**
   * Every number of the param or the column that a term reads one element of, or null if the term
   * is of another kind or some element is not a number.
   */
  public @Nullable Column source(Term term) {
    if (term instanceof Term.Cell cell) {
      Sheet.Cells cells = cells(cell);
      return cells.full && !cells.values.mayHoldText() ? cells.values : null;
    }
    if (term instanceof Term.Reference reference && reference.suffix() == Term.Suffix.VALUE) {
      Values values = noted(context.values(reference.name()));
      boolean numeric = !((Entity.Valued) values.domain.entity()).symbolic();
      return numeric && values.completeIfPossible(context)
          ? values.read(values.domain.all(), context)
          : null;
    }
    return null;
  }

  /** Where each row's value of a term lies in its {@link #source}. */
  public Column positions(Term term, Frame frame) {
    return term instanceof Term.Reference reference
        ? locate(domain(reference.name()), reference.subscripts(), frame, term.span())
        : rowsOf((Term.Cell) term, frame);
  }

  private Column chain(Term.Chain chain, Frame frame) {
    Column result = number(chain.first(), frame);
    boolean varies = chain.first().hasVariables();
    for (Term.Link link : chain.links()) {
      Column left = result;
      Column right = number(link.operand(), frame);
      context.budget().tick(frame.size(), link.span());
      result = left.apply(link.operator(), right);
      if (result.firstNaN() >= 0) {
        if (link.operator() == Operator.MULTIPLY) {
          result =
              zeroWins(result, varies ? null : left, link.operand().hasVariables() ? null : right);
        }
        result = defined(result, link.operator(), left, right, chain, link.span(), frame);
      }
      varies |= link.operand().hasVariables();
    }
    return result;
  }

  /** A datum of zero times anything is zero, as it is in the engine. */
  private static Column zeroWins(Column product, @Nullable Column a, @Nullable Column b) {
    double[] values = product.doubles().clone();
    for (int row = 0; row < values.length; row++) {
      if ((a != null && a.at(row) == 0) || (b != null && b.at(row) == 0)) {
        values[row] = 0;
      }
    }
    return Column.of(values);
  }

  private Column defined(
      Column result, Operator operator, Column a, Column b, Term term, Span span, Frame frame) {
    int row = lenient || term.hasVariables() ? -1 : result.firstNaN();
    if (row < 0) {
      return result;
    }
    List<Double> arguments = List.of(a.at(row), b.at(row)).subList(0, operator.arity());
    Map<String, String> where = context.where(frame, row);
    throw ModelErrors.undefined(span, operator.name(), arguments, Double.NaN, "", where, Map.of())
        .toException();
  }

  private Column compare(Term.Compare compare, Frame frame) {
    Column left = value(compare.left(), frame);
    Column right = value(compare.right(), frame);
    Operator operator = compare.operator();
    boolean orders = operator != Operator.EQUAL && operator != Operator.NOT_EQUAL;
    if (!orders
        && frame.size() > 1
        && compare.left() instanceof Term.Cell cell
        && compare.right() instanceof Term.Text text) {
      context.sheet(cell.table()).noteComparison(cell, text);
    }
    return orders && (left.mayHoldText() || right.mayHoldText())
        ? Texts.order(left, right, compare.span(), frame, context).apply(operator, Column.of(0.0))
        : left.apply(operator, right);
  }

  /** Each case is evaluated on the rows that reach it, and no others. */
  private Column conditional(Term.Conditional conditional, Frame frame) {
    double[] merged = null;
    boolean text = false;
    Column open = Column.sequence(0, frame.size());
    List<Term.Case> cases = conditional.cases();
    for (int k = 0; open.size() > 0; k++) {
      Frame rest = frame.select(open);
      Column holds = k < cases.size() ? number(cases.get(k).condition(), rest) : Column.of(1.0);
      Column taken = holds.rowsWhere(true, rest.size());
      if (taken.size() == 0) {
        continue;
      }
      Term branch = k < cases.size() ? cases.get(k).value() : conditional.otherwise();
      Column values = value(branch, rest.select(taken));
      if (taken.size() == frame.size()) {
        return values;
      }
      merged = merged == null ? new double[frame.size()] : merged;
      scatter(values.spread(taken.size()), open.gather(taken).ints(), merged);
      text |= values.mayHoldText();
      if (taken.size() == rest.size()) {
        break;
      }
      open = open.gather(holds.rowsWhere(false, rest.size()));
    }
    return Column.of(requireNonNull(merged), text);
  }

  private static void scatter(double[] values, int[] rows, double[] target) {
    for (int k = 0; k < rows.length; k++) {
      target[rows[k]] = values[k];
    }
  }
}
