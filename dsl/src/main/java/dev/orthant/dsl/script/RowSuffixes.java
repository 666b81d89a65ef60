package dev.orthant.dsl.script;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.lower.Presolve;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm.Suffix;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;

/** Evaluates {@code .body}, {@code .lb}, {@code .ub} and {@code .slack} at the current point. */
final class RowSuffixes {
  private RowSuffixes() {}

  static Vector read(Domain domain, Suffix suffix, Vector positions, Context context) {
    Entity.Constraint constraint = (Entity.Constraint) domain.entity();
    if (constraint.parts().size() != 1) {
      throw NameErrors.noSingleBody(constraint.span(), constraint.name()).toException();
    }
    // A frame selects distinct rows in order, and positions may repeat.
    int[] wanted = positions.ints();
    int[] distinct = Arrays.stream(wanted).sorted().distinct().toArray();
    int[] picks = Arrays.stream(wanted).map(at -> Arrays.binarySearch(distinct, at)).toArray();
    Frame frame = domain.frame().select(Vector.ascending(distinct));
    Vector values = read(constraint.parts().get(0), suffix, frame, context);
    return Vector.of(values.spread(distinct.length)).gather(Vector.of(picks));
  }

  private static Vector read(Entity.Part part, Suffix suffix, Frame frame, Context context) {
    if (suffix == Suffix.LOWER || suffix == Suffix.UPPER) {
      return Presolve.limit(part, suffix == Suffix.LOWER, frame, context);
    }
    Vector body = new TermEvaluator(context).number(part.body(), frame);
    if (suffix == Suffix.BODY) {
      return body;
    }
    Vector above = body.apply(Operator.SUBTRACT, read(part, Suffix.LOWER, frame, context));
    Vector below = read(part, Suffix.UPPER, frame, context).apply(Operator.SUBTRACT, body);
    return above.apply(Operator.MIN, below);
  }
}
