package dev.orthant.spark.split;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something that a model computes from the data of all the rows: their number, a sum, an extreme,
 * or the set of labels in a column.
 *
 * @param owner the declaration that holds the term, whose own dummies the term may use
 */
record Aggregate(ResolvedTerm term, Entity owner) {
  /** The aggregate of some rows, for each value of the dummies that it uses. */
  record Value(Map<List<Object>, Double> numbers, Map<List<Object>, Set<List<Object>>> sets)
      implements Serializable {}

  /** The values of the dummies that the term uses, in one row of a frame. */
  List<Object> key(Frame frame, int row, Context context) {
    List<Object> key = new ArrayList<>();
    for (long slots = term.traits().dummies(); slots != 0; slots &= slots - 1) {
      Vector column = frame.column(Long.numberOfTrailingZeros(slots));
      key.add(context.symbols().decode(column.at(row)));
    }
    return key;
  }

  /** Evaluates the term over the rows that a context has. */
  Value over(Context context) {
    Frame frame = term.traits().dummies() == 0 ? Frame.UNIT : context.domain(owner.name()).frame();
    Value value = new Value(new LinkedHashMap<>(), new LinkedHashMap<>());
    TermEvaluator evaluator = new TermEvaluator(context);
    Vector numbers = term instanceof ScalarTerm scalar ? evaluator.number(scalar, frame) : null;
    for (int row = 0; row < frame.size(); row++) {
      if (numbers != null) {
        value.numbers.put(key(frame, row, context), numbers.at(row));
      } else {
        List<List<Object>> members =
            context.symbols().members(evaluator.set((SetTerm) term, frame.row(row)));
        value.sets.put(key(frame, row, context), new LinkedHashSet<>(members));
      }
    }
    return value;
  }

  /** Adds the value of some later rows to that of the earlier ones. */
  void merge(Value earlier, Value later) {
    later.numbers.forEach((key, number) -> earlier.numbers.merge(key, number, this::combine));
    later.sets.forEach(
        (key, members) ->
            earlier.sets.computeIfAbsent(key, none -> new LinkedHashSet<>()).addAll(members));
  }

  private double combine(double a, double b) {
    return switch (term instanceof ScalarTerm.Reduce reduce
        ? reduce.reduction()
        : ScalarTerm.Reduction.SUM) {
      case SUM -> a + b;
      case PRODUCT -> a * b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case LOG_SUM_EXP ->
          Math.max(a, b) + (a == b ? Math.log(2) : Math.log1p(Math.exp(-Math.abs(a - b))));
    };
  }
}
