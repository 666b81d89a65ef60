package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;
import java.util.List;

/** The iterated operators, on numbers. */
public final class Folds {
  private Folds() {}

  /** The value over an empty set. */
  public static double identity(ScalarTerm.Reduction reduction) {
    return switch (reduction) {
      case SUM -> 0;
      case PRODUCT -> 1;
      case MIN -> Double.POSITIVE_INFINITY;
      case MAX, LOG_SUM_EXP -> Double.NEGATIVE_INFINITY;
    };
  }

  /** Folds the terms from starts[s] up to starts[s+1] into element s of some results. */
  static void accumulate(
      ScalarTerm.Reduction reduction, Vector body, int[] starts, double[] results) {
    double[] terms = body.spread(starts[results.length]);
    for (int s = 0; s < results.length; s++) {
      results[s] = fold(reduction, results[s], terms, starts[s], starts[s + 1]);
    }
  }

  /** Element s of the result is log Σ exp of the terms from starts[s] up to starts[s+1]. */
  static Vector logSumExp(Vector body, int[] starts) {
    double[] results = new double[starts.length - 1];
    double[] terms = body.spread(starts[results.length]);
    for (int s = 0; s < results.length; s++) {
      results[s] = logSumExp(terms, starts[s], starts[s + 1]);
    }
    return Vector.of(results);
  }

  /** Each row's log Σ exp of some arguments. */
  public static Vector logSumExp(List<Vector> arguments, int rows) {
    double[] results = new double[rows];
    double[] terms = new double[arguments.size()];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < terms.length; k++) {
        terms[k] = arguments.get(k).at(row);
      }
      results[row] = logSumExp(terms, 0, terms.length);
    }
    return Vector.of(results);
  }

  private static double fold(
      ScalarTerm.Reduction reduction, double first, double[] terms, int from, int to) {
    double result = first;
    for (int t = from; t < to; t++) {
      double term = terms[t];
      if (reduction == ScalarTerm.Reduction.SUM) {
        result += term;
      } else if (reduction == ScalarTerm.Reduction.PRODUCT) {
        result = result == 0 || term == 0 ? 0 : result * term;
      } else {
        result =
            reduction == ScalarTerm.Reduction.MIN ? Math.min(result, term) : Math.max(result, term);
      }
    }
    return result;
  }

  /** With m the greatest term, m + log(1 + Σ exp(t − m)) over the others. */
  private static double logSumExp(double[] terms, int from, int to) {
    double greatest = fold(ScalarTerm.Reduction.MAX, Double.NEGATIVE_INFINITY, terms, from, to);
    if (!Double.isFinite(greatest)) {
      return greatest;
    }
    double others = 0;
    boolean skipped = false;
    for (int t = from; t < to; t++) {
      others += skipped || terms[t] != greatest ? Math.exp(terms[t] - greatest) : 0;
      skipped |= terms[t] == greatest;
    }
    return greatest + Math.log1p(others);
  }
}
