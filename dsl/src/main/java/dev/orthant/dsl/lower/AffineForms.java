package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Folds;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** The algebra that finds which rows of a constraint are linear in one variable. */
final class AffineForms implements Algebra<Affine> {
  private final Context context;

  AffineForms(Context context) {
    this.context = context;
  }

  private static Affine constants(Vector values) {
    Affine rows = new Affine(values.size());
    System.arraycopy(values.doubles(), 0, rows.offset, 0, rows.size());
    return rows;
  }

  @Override
  public Affine constant(double value) {
    return constants(Vector.of(value));
  }

  @Override
  public Affine data(ScalarTerm term, Frame frame, boolean guarded) {
    return constants(new TermEvaluator(context, guarded).number(term, frame));
  }

  @Override
  public Affine variables(Vector positions) {
    Affine rows = new Affine(positions.size());
    System.arraycopy(positions.ints(), 0, rows.variable, 0, rows.size());
    Arrays.fill(rows.slope, 1);
    return rows;
  }

  @Override
  public Affine gather(Affine source, Vector rows) {
    if (source.size() == 1) {
      return source;
    }
    int[] picks = rows.ints();
    Affine out = new Affine(picks.length);
    for (int row = 0; row < picks.length; row++) {
      out.set(row, source, picks[row]);
    }
    return out;
  }

  @Override
  public Affine apply(Operator operator, Affine a, Site site) {
    return operator == Operator.NEGATE
        ? apply(Operator.MULTIPLY, a, constant(-1), site)
        : apply(operator, a, a, site);
  }

  @Override
  public Affine apply(Operator operator, Affine a, Affine b, Site site) {
    Affine out = new Affine(Math.max(a.size(), b.size()));
    for (int row = 0; row < out.size(); row++) {
      out.set(row, a, row);
      out.combine(row, operator, b, row);
    }
    return out.compacted();
  }

  /** A choice that is made by a variable is not linear. */
  @Override
  public Affine select(Affine condition, Affine a, Affine b) {
    return Affine.general();
  }

  @Override
  public Affine merge(int size, List<Affine> parts, List<Vector> rows) {
    Affine out = new Affine(size);
    for (int p = 0; p < parts.size(); p++) {
      int[] targets = rows.get(p).ints();
      for (int row = 0; row < targets.length; row++) {
        out.set(targets[row], parts.get(p), row);
      }
    }
    return out;
  }

  @Override
  public Affine reduce(ScalarTerm.Reduction reduction, Affine body, int[] starts, Site site) {
    if (reduction != ScalarTerm.Reduction.SUM && reduction != ScalarTerm.Reduction.PRODUCT) {
      return Affine.general();
    }
    Operator operator = reduction == ScalarTerm.Reduction.SUM ? Operator.ADD : Operator.MULTIPLY;
    Affine out = new Affine(starts.length - 1);
    Arrays.fill(out.offset, Folds.identity(reduction));
    for (int segment = 0; segment < out.size(); segment++) {
      for (int t = starts[segment]; t < starts[segment + 1]; t++) {
        out.combine(segment, operator, body, t);
      }
    }
    return out;
  }

  @Override
  public Affine logSumExp(List<Affine> arguments, Site site) {
    return Affine.general();
  }
}
