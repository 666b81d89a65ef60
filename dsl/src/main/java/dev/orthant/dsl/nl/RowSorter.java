package dev.orthant.dsl.nl;

import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.nl.NlException.Reason;
import dev.orthant.dsl.problem.BoundRows;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.problem.Variables;
import java.util.Arrays;

/**
 * Sorts a file's rows as the language sorts a model's. One that is linear in a single variable
 * becomes a bound, one with no finite limit is dropped, and the rest are general. A row that would
 * leave its variable no value stays general, so that the solver names it among those in conflict.
 */
final class RowSorter {
  private final NlContents contents;
  private final Forest forest;
  private final double[] lower;
  private final double[] upper;
  private final IntStack bounding = new IntStack();

  /** The positions of the general rows. */
  final IntStack general = new IntStack();

  /** The variables, within their own bounds and those that rows give. */
  final Variables variables;

  RowSorter(NlContents contents, NameFiles names) {
    this.contents = contents;
    this.forest = contents.forest();
    requireRoom(contents.bounds(), names.variables);
    requireRoom(contents.limits(), names.rows);
    lower = contents.bounds().lower().clone();
    upper = contents.bounds().upper().clone();
    for (int row = 0; row < contents.rows().length; row++) {
      double from = contents.limits().lower()[row];
      double to = contents.limits().upper()[row];
      if (Double.isFinite(from) || Double.isFinite(to)) {
        (tightens(contents.rows()[row], from, to) ? bounding : general).add(row);
      }
    }
    variables = new Variables(names.variables, lower, upper, contents.start());
  }

  private static void requireRoom(Intervals intervals, Names names) {
    for (int k = 0; k < intervals.size(); k++) {
      double from = intervals.lower()[k];
      double to = intervals.upper()[k];
      if (!Intervals.holdsANumber(from, to)) {
        String limits = "at least " + Phrases.number(from) + " and at most " + Phrases.number(to);
        throw new NlException(Reason.INFEASIBLE, 0, names.name(k) + " cannot be " + limits);
      }
    }
  }

  /** Makes a row part of the bounds if it can be, and returns whether it has. */
  private boolean tightens(int body, double from, double to) {
    double slope = forest.number(body);
    if (forest.isNumber(body)) {
      return Double.isFinite(slope) && from <= slope && slope <= to;
    } else if (!forest.isVariable(body) || slope == 0) {
      return false;
    }
    int variable = forest.index(body);
    double least = Math.max(lower[variable], 0.0 + (slope > 0 ? from : to) / slope);
    double most = Math.min(upper[variable], 0.0 + (slope > 0 ? to : from) / slope);
    if (!Intervals.holdsANumber(least, most)) {
      return false;
    }
    lower[variable] = least;
    upper[variable] = most;
    return true;
  }

  BoundRows boundRows() {
    int[] positions = bounding.toArray();
    int[] indices = new int[positions.length];
    double[] slopes = new double[positions.length];
    double[] offsets = new double[positions.length];
    for (int k = 0; k < positions.length; k++) {
      int body = contents.rows()[positions[k]];
      indices[k] = forest.isVariable(body) ? forest.index(body) : -1;
      (forest.isVariable(body) ? slopes : offsets)[k] = forest.number(body);
    }
    Intervals limits = contents.limits();
    return new BoundRows(
        positions,
        indices,
        slopes,
        offsets,
        picked(limits.lower(), positions),
        picked(limits.upper(), positions));
  }

  static double[] picked(double[] values, int[] positions) {
    double[] picked = new double[positions.length];
    Arrays.setAll(picked, k -> values[positions[k]]);
    return picked;
  }
}
