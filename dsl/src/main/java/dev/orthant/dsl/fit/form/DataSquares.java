package dev.orthant.dsl.fit.form;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fit.form.SquaredFactor.Family;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Squares of data alone that are observations all the same, with a fitted value of zero. They are
 * told from a constant such as Σ y² by lying beside the other observations and repeating none.
 */
final class DataSquares {
  private final FlatSum sum;
  private final List<Family> others;
  private final Lowering model;
  private @Nullable Contributions observed;

  DataSquares(FlatSum sum, List<Family> others, Lowering model) {
    this.sum = sum;
    this.others = others;
    this.model = model;
  }

  /** Returns them, and removes them from the constant of the sum. */
  List<Family> take() {
    List<Family> families = new ArrayList<>();
    for (Iterator<Addend> addends = sum.constant.iterator(); addends.hasNext(); ) {
      Addend square = addends.next();
      if (FlatSum.isSquare(square.core()) && (isOtherRows(square) || isOtherElements(square))) {
        Difference mean = Difference.ofData(square.core().left(), square.rows());
        Vector weights = square.weights().apply(Operator.MULTIPLY, Vector.of(square.literal()));
        Family family = new Family(mean.residual(model), weights, square.size(), mean);
        if (family.hasWeights()) {
          families.add(family);
          addends.remove();
        }
      }
    }
    return families;
  }

  /** Whether it runs over the same table or set as the observations, and over none of them. */
  private boolean isOtherRows(Addend square) {
    observed = observed == null ? new Contributions(sum, model) : observed;
    return observed.isAlongside(square)
        && Arrays.stream(observed.observationsOf(square)).allMatch(known -> known < 0);
  }

  /** Whether it squares the param that is observed, at elements that are not. */
  private boolean isOtherElements(Addend square) {
    Piece base = square.core().left();
    if (!(base.term() instanceof ScalarTerm.Reference param)) {
      return false;
    }
    BitSet taken = new BitSet();
    for (Family family : others) {
      Piece data = family.mean() instanceof Difference difference ? difference.data() : null;
      if (data != null
          && data.term() instanceof ScalarTerm.Reference other
          && other.name().equals(param.name())) {
        Arrays.stream(data.positions(model).ints()).forEach(taken::set);
      }
    }
    return !taken.isEmpty() && Arrays.stream(base.positions(model).ints()).noneMatch(taken::get);
  }
}
