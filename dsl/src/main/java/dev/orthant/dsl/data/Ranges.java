package dev.orthant.dsl.data;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The range {@code from..to by step} of each row of a frame, with no members listed. */
final class Ranges {
  /** A fractional step reaches an end that it misses by this many steps: 0..0.3 by 0.1. */
  private static final double TOLERANCE = 1e-9;

  final Vector first;
  final Vector step;
  final Vector counts;

  Ranges(SetTerm.Range range, Frame frame, TermEvaluator evaluator) {
    first = evaluator.number(range.from(), frame);
    step = evaluator.number(range.step(), frame);
    Vector last = evaluator.number(range.to(), frame);
    double[] sizes = new double[Math.max(first.size(), Math.max(step.size(), last.size()))];
    double[] spans = last.apply(Operator.SUBTRACT, first).spread(sizes.length);
    for (int row = 0; row < sizes.length; row++) {
      double by = step.at(row);
      if (by == 0 || !Double.isFinite(by)) {
        throw DataErrors.badStep(range.step().span(), by, evaluator.context.where(frame, row))
            .toException();
      }
      double steps = Math.floor(spans[row] / by + (by == Math.rint(by) ? 0 : TOLERANCE));
      sizes[row] = steps >= 0 ? steps + 1 : 0;
    }
    counts = Vector.of(sizes);
  }

  /** The members of the ranges of some rows together. */
  double total(int rows) {
    if (counts.size() == 1) {
      return counts.at(0) * rows;
    }
    double total = 0;
    for (int row = 0; row < rows; row++) {
      total += counts.at(row);
    }
    return total;
  }

  /** The least range that holds them all, if they are runs of whole numbers, and else null. */
  @Nullable TupleSet hull() {
    double least = Double.POSITIVE_INFINITY;
    double end = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < counts.size(); row++) {
      double start = first.at(row);
      if (step.at(row) != 1 || start != (int) start) {
        return null;
      }
      least = Math.min(least, start);
      end = Math.max(end, start + counts.at(row));
    }
    return end - least <= WorkLimits.MAX_SIZE
        ? TupleSet.range(least, 1, (int) (end - least))
        : null;
  }

  /** The rank of each row's key in its range, from 1, or 0 if it is not a member. */
  Vector ranks(Vector keys) {
    double[] ranks = new double[Math.max(keys.size(), counts.size())];
    double[] offsets = keys.apply(Operator.SUBTRACT, first).spread(ranks.length);
    for (int row = 0; row < ranks.length; row++) {
      double steps = offsets[row] / step.at(row);
      double nearest = Math.rint(steps);
      boolean inside = nearest >= 0 && nearest < counts.at(row);
      ranks[row] = inside && Math.abs(steps - nearest) <= TOLERANCE ? nearest + 1 : 0;
    }
    return Vector.of(ranks);
  }
}
