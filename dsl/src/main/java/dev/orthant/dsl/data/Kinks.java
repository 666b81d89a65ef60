package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.FunctionErrors;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lists of one piecewise-linear term, checked, and less the breakpoints that change nothing.
 *
 * @param firstSlope the slope to the left of every kink
 * @param jumps the change of slope at each kink, which is never zero
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Kinks(double firstSlope, double[] breakpoints, double[] jumps) {
  static Vector evaluate(ScalarTerm.Piece piece, Frame frame, TermEvaluator evaluator) {
    Frame home = frame.home(piece.pieces().dummies());
    double[][] breakpoints = lists(piece.pieces().breakpoints(), home, evaluator);
    double[][] slopes = lists(piece.pieces().slopes(), home, evaluator);
    Kinks[] terms = new Kinks[home.size()];
    for (int row = 0; row < terms.length; row++) {
      String fault = fault(breakpoints[row], slopes[row]);
      if (fault != null) {
        throw FunctionErrors.badPieces(piece.span(), fault, evaluator.context.where(home, row))
            .toException();
      }
      terms[row] = of(breakpoints[row], slopes[row]);
    }
    Vector rows = home.size() == 1 ? Vector.of(0.0) : frame.rowsIn(home);
    Vector kinks = evaluator.value(piece.kink(), frame);
    double[] values = new double[frame.size()];
    for (int row = 0; row < values.length; row++) {
      Kinks term = terms[rows.intAt(row)];
      values[row] =
          switch (piece.datum()) {
            case KINKS -> term.jumps.length;
            case FIRST_SLOPE -> term.firstSlope;
            case BREAKPOINT -> term.breakpoints[kinks.intAt(row) - 1];
            case JUMP -> term.jumps[kinks.intAt(row) - 1];
          };
    }
    return Vector.of(values);
  }

  /** For each row of a frame, the numbers that a list stands for. */
  private static double[][] lists(
      List<ScalarTerm.ListPart> parts, Frame frame, TermEvaluator evaluator) {
    double[][] lists = new double[frame.size()][0];
    for (ScalarTerm.ListPart part : parts) {
      Frame inner = frame;
      for (Indexing indexing : part.indexings()) {
        inner = evaluator.expand(indexing, inner);
      }
      if (inner.size() == 0) {
        continue;
      }
      double[] values = evaluator.number(part.value(), inner).spread(inner.size());
      int[] starts = inner.starts(frame);
      for (int row = 0; row < lists.length; row++) {
        int before = lists[row].length;
        int count = starts[row + 1] - starts[row];
        lists[row] = Arrays.copyOf(lists[row], before + count);
        System.arraycopy(values, starts[row], lists[row], before, count);
      }
    }
    return lists;
  }

  private static @Nullable String fault(double[] breakpoints, double[] slopes) {
    if (slopes.length != breakpoints.length + 1) {
      return FunctionErrors.countsOfPieces(breakpoints.length, slopes.length);
    }
    for (int k = 0; k < slopes.length; k++) {
      if (!Double.isFinite(slopes[k])) {
        return FunctionErrors.infiniteSlope(slopes[k]);
      } else if (k > 0 && k < breakpoints.length && breakpoints[k] < breakpoints[k - 1]) {
        return FunctionErrors.fallingBreakpoints(breakpoints[k - 1], breakpoints[k]);
      }
    }
    return null;
  }

  /**
   * Equal breakpoints make one kink, so a piece of no width cannot hide that the term is convex.
   */
  private static Kinks of(double[] breakpoints, double[] slopes) {
    double[] places = new double[breakpoints.length];
    double[] jumps = new double[breakpoints.length];
    int count = 0;
    int first = 0;
    while (first < breakpoints.length && breakpoints[first] == Double.NEGATIVE_INFINITY) {
      first++;
    }
    double slope = slopes[first];
    for (int k = first; k < breakpoints.length && Double.isFinite(breakpoints[k]); k++) {
      boolean repeated = k + 1 < breakpoints.length && breakpoints[k + 1] == breakpoints[k];
      if (!repeated && slopes[k + 1] != slope) {
        places[count] = breakpoints[k];
        jumps[count++] = slopes[k + 1] - slope;
        slope = slopes[k + 1];
      }
    }
    return new Kinks(slopes[first], Arrays.copyOf(places, count), Arrays.copyOf(jumps, count));
  }
}
