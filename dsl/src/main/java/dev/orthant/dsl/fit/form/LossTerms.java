package dev.orthant.dsl.fit.form;

import static dev.orthant.ad.scalar.Operator.ABS;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MAX;
import static dev.orthant.ad.scalar.Operator.MIN;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.NEGATE;
import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.ScalarTerm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks into the addends of an objective that is not a sum of squares. */
final class LossTerms {
  /** How far below an addend a loss function is looked for. */
  private static final int DEEPEST = 8;

  private LossTerms() {}

  /** The name of the first operation with a kink that an addend applies last, or null. */
  static @Nullable String kink(FlatSum sum, Lowering model) {
    return sum.varying.stream()
        .map(addend -> kink(addend.core(), model, 0))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable String kink(Piece written, Lowering model, int depth) {
    Piece piece = written.inlined(model);
    if (!piece.hasVariables() || depth > DEEPEST) {
      return null;
    } else if (piece.term() instanceof ScalarTerm.Reduce reduce) {
      return switch (reduce.reduction()) {
        case MIN -> "min";
        case MAX -> "max";
        default -> null;
      };
    } else if (piece.applies(ABS) || piece.applies(MAX) || piece.applies(MIN)) {
      return requireNonNull(piece.operator()).name();
    } else if (piece.applies(MULTIPLY) || piece.applies(DIVIDE) || piece.isSumOrDifference()) {
      String left = kink(piece.left(), model, depth + 1);
      return left != null || piece.applies(DIVIDE) ? left : kink(piece.right(), model, depth + 1);
    }
    return piece.applies(NEGATE) ? kink(piece.left(), model, depth + 1) : null;
  }

  static boolean isHuber(Piece piece) {
    Operator operator = piece.operator();
    return operator != null && operator.name().equals("huber");
  }

  /** The first residual inside a square, an absolute value, a maximum or Huber's loss, or null. */
  static @Nullable Mean residual(FlatSum sum, Lowering model) {
    return sum.varying.stream()
        .map(addend -> residual(addend, false, model, 0))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Mean residual(Addend addend, boolean inLoss, Lowering model, int depth) {
    Piece piece = addend.core().inlined(model);
    if (!piece.hasVariables() || piece.size() == 0 || depth > DEEPEST) {
      return null;
    }
    if (piece.term() instanceof ScalarTerm.Reduce && !addend.rows().isInSum()) {
      return residual(addend.with(piece).body(model), false, model, depth + 1);
    }
    if (inLoss && piece.isSumOrDifference() && piece.size() > 1) {
      Difference difference = Difference.of(piece, addend.rows(), model);
      return difference.data() == null ? null : difference;
    }
    Operator operator = piece.operator();
    if (operator == null) {
      return null;
    }
    boolean scales = operator == MULTIPLY || operator == DIVIDE || operator == NEGATE;
    boolean loss = FlatSum.isSquare(piece) || operator == ABS || operator == MAX || isHuber(piece);
    boolean inside = loss || (inLoss && scales);
    Mean left = residual(addend.with(piece.left()), inside, model, depth + 1);
    return left != null || operator.arity() == 1
        ? left
        : residual(addend.with(piece.right()), inside, model, depth + 1);
  }
}
