package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;

/** The two operators on strings. */
final class Texts {
  private Texts() {}

  /** Joins each row's parts, of which a number is spelled out. */
  static Vector join(Vector[] parts, int rows, Span span, Context context) {
    Symbols symbols = context.symbols();
    double[] joined = new double[rows];
    for (int row = 0; row < rows; row++) {
      StringBuilder text = new StringBuilder();
      for (Vector part : parts) {
        double value = part.at(row);
        text.append(Symbols.isText(value) ? symbols.text(value) : Phrases.number(value));
        if (text.length() > WorkLimits.MAX_TEXT) {
          throw LimitErrors.textTooLong(span).toException();
        }
      }
      context.budget().visit(text.length(), span);
      context.budget().tick(text.length(), span);
      joined[row] = symbols.intern(text.toString());
    }
    return Vector.of(joined, true);
  }

  /** A number for each row whose sign is that of left − right. Strings go by character code. */
  static Vector order(Vector left, Vector right, Span span, Frame frame, Context context) {
    Symbols symbols = context.symbols();
    double[] signs = new double[Math.max(left.size(), right.size())];
    for (int row = 0; row < signs.length; row++) {
      double a = left.at(row);
      double b = right.at(row);
      if (Symbols.isText(a) != Symbols.isText(b)) {
        throw DataErrors.mixedComparison(
                span, symbols.decode(a), symbols.decode(b), context.where(frame, row))
            .toException();
      }
      signs[row] =
          a == b ? 0 : Symbols.isText(a) ? symbols.text(a).compareTo(symbols.text(b)) : a - b;
    }
    return Vector.of(signs);
  }
}
