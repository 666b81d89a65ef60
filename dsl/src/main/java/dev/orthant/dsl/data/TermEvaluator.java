package dev.orthant.dsl.data;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Computes terms for all rows of a frame at once, with each variable at its current value. A part
 * that does not depend on the inner dummies is computed on the outer frame, and then spread.
 */
public final class TermEvaluator {
  final Context context;
  final SetEvaluator sets = new SetEvaluator(this);
  final FrameBuilder frames = new FrameBuilder(this);

  private final boolean lenient;
  private @Nullable Set<Input> inputs;
  private @Nullable Memo<Vector> memo;
  private boolean hasReadSuffix;

  /** An evaluator for which an operation on data that gives NaN is an error. */
  public TermEvaluator(Context context) {
    this(context, false);
  }

  public TermEvaluator(Context context, boolean lenient) {
    this.context = context;
    this.lenient = lenient;
  }

  /** What has been read so far, not counting what that in turn was computed from. */
  public Set<Input> inputs() {
    return inputs == null ? Set.of() : inputs;
  }

  /** Whether anything was read that is not among the {@link #inputs}. */
  boolean hasReadSuffix() {
    return hasReadSuffix;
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
  public Vector value(ScalarTerm term, Frame frame) {
    if (term instanceof ScalarTerm.Literal literal) {
      return Vector.of(literal.value());
    }
    if (frame.size() == 0) {
      return Vector.sequence(0, 0);
    }
    if (term instanceof ScalarTerm.Dummy dummy) {
      return frame.column(dummy.slot());
    }
    if (context.scheduler().mustSchedule(term)) {
      return context.scheduler().call(term, () -> value(term, frame));
    }
    Frame home = frame.home(term.traits().dummies());
    context.budget().tick(home.size(), term.span());
    Precomputed elsewhere = context.state().precomputed;
    Vector known = elsewhere == null ? null : elsewhere.numbers(term, home, context);
    return spread(known != null ? known : compute(term, home), home, frame);
  }

  private static Vector spread(Vector values, Frame home, Frame frame) {
    return home == frame || values.size() == 1 ? values : values.gather(frame.rowsIn(home));
  }

  public Vector number(ScalarTerm term, Frame frame) {
    Vector values = value(term, frame);
    int row = values.firstText();
    if (row >= 0) {
      String text = context.symbols().text(values.at(row));
      throw DataErrors.textForNumber(term.span(), text, context.where(frame, row)).toException();
    }
    return values.mayHoldText() ? Vector.of(values.doubles()) : values;
  }

  public Vector[] values(List<ScalarTerm> terms, Frame frame) {
    Vector[] columns = new Vector[terms.size()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = value(terms.get(k), frame);
    }
    return columns;
  }

  /** The position in an index set of each row's subscripts. The frame is not empty. */
  public Vector locate(Domain domain, List<ScalarTerm> subscripts, Frame frame, Span span) {
    Vector[] keys = values(subscripts, frame);
    Vector positions = domain.size() == 0 ? Vector.of(-1.0) : domain.set().find(keys);
    int row = positions.firstNegative();
    if (row >= 0) {
      Symbols symbols = context.symbols();
      throw domain.outside(span, symbols.decode(keys, row), context.where(frame, row), symbols);
    }
    return positions;
  }

  private Vector compute(ScalarTerm term, Frame frame) {
    if (term instanceof ScalarTerm.Reference reference) {
      return reference(reference, frame);
    } else if (term instanceof ScalarTerm.Chain chain) {
      return chain(chain, frame);
    } else if (term instanceof ScalarTerm.Apply apply) {
      Vector argument = number(apply.argument(), frame);
      Vector result = argument.apply(apply.operator());
      return defined(result, apply.operator(), argument, argument, term, term.span(), frame);
    } else if (term instanceof ScalarTerm.Compare compare) {
      return compare(compare, frame);
    } else if (term instanceof ScalarTerm.Conditional conditional) {
      return conditional(conditional, frame);
    } else if (term instanceof ScalarTerm.Reduce reduce) {
      return reduce(reduce, frame);
    } else if (term instanceof ScalarTerm.Cell cell) {
      return cells(cell).read(rowsOf(cell, frame), cell.span());
    } else if (term instanceof ScalarTerm.Shared shared) {
      return shared(shared, frame);
    } else if (term instanceof ScalarTerm.Text text) {
      return Vector.of(context.symbols().intern(text.value()));
    } else if (term instanceof ScalarTerm.Join join) {
      return Texts.join(values(join.parts(), frame), frame.size(), join.span(), context);
    } else if (term instanceof ScalarTerm.StringCall call) {
      return StringFunctions.evaluate(call, frame, this);
    } else if (term instanceof ScalarTerm.Piece piece) {
      return Kinks.evaluate(piece, frame, this);
    } else if (term instanceof ScalarTerm.Draw draw) {
      return RandomDraws.evaluate(draw, frame, this);
    } else if (term instanceof ScalarTerm.LogSumExp call) {
      List<Vector> arguments = new ArrayList<>();
      for (ScalarTerm argument : call.arguments()) {
        arguments.add(number(argument, frame));
      }
      return Folds.logSumExp(arguments, frame.size());
    }
    return sets.query(term, frame);
  }

  private Vector reduce(ScalarTerm.Reduce reduce, Frame frame) {
    ScalarTerm.Reduction reduction = reduce.reduction();
    if (reduction == ScalarTerm.Reduction.LOG_SUM_EXP) {
      Frame inner = expand(reduce.indexing(), frame);
      return Folds.logSumExp(number(reduce.body(), inner), inner.starts(frame));
    }
    double[] results = new double[frame.size()];
    Arrays.fill(results, Folds.identity(reduction));
    Consumer<Frame> fold =
        block ->
            Folds.accumulate(reduction, number(reduce.body(), block), block.starts(frame), results);
    ScalarTerm condition = reduce.indexing().condition();
    if (reduce.body().traits().iterates() || (condition != null && condition.traits().iterates())) {
      // Each block would repeat the inner sums that its rows share with other blocks.
      fold.accept(expand(reduce.indexing(), frame));
    } else {
      frames.forEachBlock(reduce.indexing(), frame, fold);
    }
    return Vector.of(results);
  }

  private Vector shared(ScalarTerm.Shared shared, Frame frame) {
    if (memo == null) {
      memo = new Memo<>();
    }
    Memo.Entry<Vector> known = memo.find(shared, frame);
    return known != null
        ? spread(known.value(), known.frame(), frame)
        : memo.keep(shared, frame, value(shared.term(), frame));
  }

  private Vector reference(ScalarTerm.Reference reference, Frame frame) {
    String name = reference.name();
    Vector positions =
        locate(context.domain(name), reference.subscripts(), frame, reference.span());
    if (reference.suffix() != ScalarTerm.Suffix.VALUE) {
      hasReadSuffix = true;
      return context.suffixes().read(name, reference.suffix(), positions);
    }
    ElementValues values = noted(context.values(name));
    Vector read = values.read(positions, context);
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
  public Vector withGaps(ScalarTerm.Cell cell, Frame frame) {
    return cells(cell).values.gather(rowsOf(cell, frame));
  }

  private LoadedTable.Cells cells(ScalarTerm.Cell cell) {
    return noted(context.sheet(cell.table()).column(cell, context.symbols()));
  }

  private Vector rowsOf(ScalarTerm.Cell cell, Frame frame) {
    Vector numbers = value(cell.row(), frame);
    TupleSet rows = domain(cell.table()).set();
    Vector positions = rows.find(new Vector[] {numbers});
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
  public @Nullable Vector source(ScalarTerm term) {
    if (term instanceof ScalarTerm.Cell cell) {
      LoadedTable.Cells cells = cells(cell);
      return cells.full && !cells.values.mayHoldText() ? cells.values : null;
    }
    if (term instanceof ScalarTerm.Reference reference
        && reference.suffix() == ScalarTerm.Suffix.VALUE) {
      ElementValues values = noted(context.values(reference.name()));
      boolean numeric = !((Entity.Valued) values.domain.entity()).symbolic();
      return numeric && values.completeIfPossible(context)
          ? values.read(values.domain.all(), context)
          : null;
    }
    return null;
  }

  /** Where each row's value of a term lies in its {@link #source}. */
  public Vector positions(ScalarTerm term, Frame frame) {
    return term instanceof ScalarTerm.Reference reference
        ? locate(domain(reference.name()), reference.subscripts(), frame, term.span())
        : rowsOf((ScalarTerm.Cell) term, frame);
  }

  private Vector chain(ScalarTerm.Chain chain, Frame frame) {
    Vector result = number(chain.first(), frame);
    boolean varies = chain.first().hasVariables();
    for (ScalarTerm.Link link : chain.links()) {
      Vector left = result;
      Vector right = number(link.operand(), frame);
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
  private static Vector zeroWins(Vector product, @Nullable Vector a, @Nullable Vector b) {
    double[] values = product.doubles().clone();
    for (int row = 0; row < values.length; row++) {
      if ((a != null && a.at(row) == 0) || (b != null && b.at(row) == 0)) {
        values[row] = 0;
      }
    }
    return Vector.of(values);
  }

  private Vector defined(
      Vector result,
      Operator operator,
      Vector a,
      Vector b,
      ScalarTerm term,
      Span span,
      Frame frame) {
    int row = lenient || term.hasVariables() ? -1 : result.firstNaN();
    if (row < 0) {
      return result;
    }
    List<Double> arguments = List.of(a.at(row), b.at(row)).subList(0, operator.arity());
    Map<String, String> where = context.where(frame, row);
    throw ModelErrors.undefined(span, operator.name(), arguments, Double.NaN, "", where, Map.of())
        .toException();
  }

  private Vector compare(ScalarTerm.Compare compare, Frame frame) {
    Vector left = value(compare.left(), frame);
    Vector right = value(compare.right(), frame);
    Operator operator = compare.operator();
    boolean orders = operator != Operator.EQUAL && operator != Operator.NOT_EQUAL;
    if (!orders
        && frame.size() > 1
        && compare.left() instanceof ScalarTerm.Cell cell
        && compare.right() instanceof ScalarTerm.Text text) {
      context.sheet(cell.table()).noteComparison(cell, text);
    }
    return orders && (left.mayHoldText() || right.mayHoldText())
        ? Texts.order(left, right, compare.span(), frame, context).apply(operator, Vector.of(0.0))
        : left.apply(operator, right);
  }

  /** Each case is evaluated on the rows that reach it, and no others. */
  private Vector conditional(ScalarTerm.Conditional conditional, Frame frame) {
    double[] merged = null;
    boolean text = false;
    Vector open = Vector.sequence(0, frame.size());
    List<ScalarTerm.Case> cases = conditional.cases();
    for (int k = 0; open.size() > 0; k++) {
      Frame rest = frame.select(open);
      Vector holds = k < cases.size() ? number(cases.get(k).condition(), rest) : Vector.of(1.0);
      Vector taken = holds.rowsWhere(true, rest.size());
      if (taken.size() == 0) {
        continue;
      }
      ScalarTerm branch = k < cases.size() ? cases.get(k).value() : conditional.otherwise();
      Vector values = value(branch, rest.select(taken));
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
    return Vector.of(requireNonNull(merged), text);
  }

  private static void scatter(double[] values, int[] rows, double[] target) {
    for (int k = 0; k < rows.length; k++) {
      target[rows[k]] = values[k];
    }
  }
}
