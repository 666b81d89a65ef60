package dev.orthant.dsl.fit.form;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.HYPOT;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SQRT;

import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Traits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * An expression multiplied out into addends, through sums, conditions and factors that are data.
 */
final class FlatSum {
  /** Shared terms are walked once for each use, so a bound keeps that from being exponential. */
  private static final int MOST_STEPS = 1_000_000;

  /** The addends that hold variables, in the order of the text. */
  final List<Addend> varying = new ArrayList<>();

  /** The addends that are data. */
  final List<Addend> constant = new ArrayList<>();

  /** The whole body of each sum that holds variables and is the first to reach its observations. */
  final List<Addend> bodies = new ArrayList<>();

  private final Lowering model;
  private final Deque<Addend> open = new ArrayDeque<>();

  FlatSum(Addend whole, Lowering model) {
    this.model = model;
    open.push(whole);
    for (int step = 0; !open.isEmpty(); step++) {
      Addend addend = open.pop();
      if (addend.size() > 0) {
        addend = addend.with(addend.core().inlined(model));
        if (step > MOST_STEPS || !expand(addend)) {
          (addend.core().hasVariables() ? varying : constant).add(addend);
        }
      }
    }
  }

  /** The sum of the addends that are data. */
  double constantTotal() {
    return constant.stream().mapToDouble(addend -> addend.total(model)).sum();
  }

  private boolean expand(Addend addend) {
    Piece core = addend.core();
    // Data are opened only in search of squares, which may be observations with no variable.
    if (!core.hasVariables() && !holdsSquare(core)) {
      return false;
    }
    if (core.isSumOrDifference()) {
      Addend right = addend.with(core.right());
      open.push(core.applies(ADD) ? right : right.negated());
      open.push(addend.with(core.left()));
    } else if (core.applies(NEGATE)) {
      open.push(addend.with(core.left()).negated());
    } else if (core.applies(MULTIPLY) || core.applies(DIVIDE)) {
      return expandProduct(addend);
    } else if (core.exponent(model) == 2) {
      return expandSquaredNorm(addend, core.left().inlined(model));
    } else if (core.term() instanceof ScalarTerm.Reduce reduce) {
      return reduce.reduction() == ScalarTerm.Reduction.SUM && expandSum(addend);
    } else {
      List<Piece.Branch> branches = core.branches(model);
      for (int k = branches.size() - 1; k >= 0; k--) {
        open.push(addend.branch(branches.get(k)));
      }
      return !branches.isEmpty();
    }
    return true;
  }

  private boolean expandProduct(Addend addend) {
    Piece core = addend.core();
    Predicate<Piece> matters = core.hasVariables() ? Piece::hasVariables : FlatSum::holdsSquare;
    if (isSquare(core)) {
      return false;
    } else if (!matters.test(core.right()) || (core.applies(DIVIDE) && !core.hasVariables())) {
      open.push(addend.with(core.left()).times(core.right(), core.applies(DIVIDE) ? -1 : 1, model));
    } else if (core.applies(MULTIPLY) && !matters.test(core.left())) {
      open.push(addend.with(core.right()).times(core.left(), 1, model));
    } else {
      return false;
    }
    return true;
  }

  /** Uses sqrt(s)² = s and hypot(a, b)² = a² + b². */
  private boolean expandSquaredNorm(Addend addend, Piece norm) {
    if (norm.applies(SQRT)) {
      open.push(addend.with(norm.left()));
    } else if (norm.applies(HYPOT)) {
      open.push(addend.with(squared(norm.right())));
      open.push(addend.with(squared(norm.left())));
    }
    return norm.applies(SQRT) || norm.applies(HYPOT);
  }

  private static Piece squared(Piece base) {
    ScalarTerm term = base.term();
    ScalarTerm two = new ScalarTerm.Literal(2, new Traits(term.span(), 0, null, 1));
    var link = new ScalarTerm.Link(POWER, two, term.span());
    return base.with(new ScalarTerm.Chain(term, List.of(link), term.traits()));
  }

  private boolean expandSum(Addend addend) {
    if (addend.rows().isInSum() && addend.core().isUniform()) {
      return false;
    }
    Addend body = addend.body(model);
    boolean first = body.rows().isTable() ? !addend.rows().isTable() : !addend.rows().isInSum();
    if (first && body.size() > 0 && body.core().hasVariables()) {
      bodies.add(body);
    }
    open.push(body);
    return true;
  }

  /** Whether a piece is written as d^2 or d*d. */
  static boolean isSquare(Piece piece) {
    if (piece.applies(POWER)) {
      return piece.right().term() instanceof ScalarTerm.Literal two && two.value() == 2;
    }
    return piece.term() instanceof ScalarTerm.Chain chain
        && chain.links().size() == 1
        && piece.applies(MULTIPLY)
        && chain.first().span().text().equals(piece.right().term().span().text());
  }

  /** Whether a piece of data is a square, or a sum of multiples of which one is. */
  private static boolean holdsSquare(Piece piece) {
    Piece rest = piece;
    for (; !isSquare(rest); rest = rest.left()) {
      boolean either = rest.isSumOrDifference() || rest.applies(MULTIPLY);
      if (either && holdsSquare(rest.right())) {
        return true;
      } else if (rest.term() instanceof ScalarTerm.Reduce reduce) {
        return holdsSquare(rest.with(reduce.body()));
      } else if (!either && !rest.applies(DIVIDE) && !rest.applies(NEGATE)) {
        return rest.term() instanceof ScalarTerm.Conditional;
      }
    }
    return true;
  }
}
