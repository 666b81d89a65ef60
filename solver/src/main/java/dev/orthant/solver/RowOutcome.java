package dev.orthant.solver;

import static dev.orthant.solver.Ending.number;

import dev.orthant.solver.optimality.Cause;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How the rows stand at the end of a solve, and the wording for it.
 *
 * @param worst the most violated row
 * @param tiny a row whose limit is too small for the tolerance to see, and is missed; or −1
 * @param conflict the rows to blame, if the problem is infeasible
 * @param proof whether those rows are all linear
 */
@SuppressWarnings("ArrayRecordComponent") // Result hands out copies.
record RowOutcome(
    double[] duals, double violation, int worst, int tiny, int[] conflict, boolean proof) {
  /** The outcome of a problem that has only bounds. */
  static final RowOutcome NONE = new RowOutcome(new double[0], 0, -1, -1, new int[0], false);

  private static final int MOST_NAMED = 6;

  /** Adds what the rows have to say to an ending's own wording. */
  String describe(Ending ending, String wording, IntFunction<String> names) {
    double tolerance = ending.settings().tolerance();
    if (ending.cause() == Cause.INFEASIBLE) {
      return infeasibility(names);
    }
    if (ending.cause() == Cause.CERTIFIED && duals.length > 0) {
      return wording
          + " along the active constraints; "
          + (violation == 0 ? "every row holds" : "the rows hold to " + number(violation))
          + (tiny < 0
              ? ""
              : "; but the limit of "
                  + names.apply(tiny)
                  + " is far below the tolerance and is not met, so rescale that row or take its"
                  + " logarithm");
    }
    if (violation <= tolerance || ending.status() == Status.UNBOUNDED) {
      return wording;
    }
    String missed =
        names.apply(worst)
            + " misses its limit by "
            + number(violation)
            + ", against a tolerance of "
            + number(tolerance);
    return ending.status() == Status.STALLED
        ? "no feasible point was found, though none was ruled out: "
            + missed
            + "; try a start nearer to the rows, or divide a row whose terms are huge"
        : wording + "; the point is not yet feasible: " + missed;
  }

  private String infeasibility(IntFunction<String> names) {
    List<String> named = Arrays.stream(conflict).limit(MOST_NAMED).mapToObj(names).toList();
    int last = named.size() - 1;
    int others = conflict.length - named.size();
    String rows =
        others > 0
            ? String.join(", ", named)
                + " and "
                + others
                + (others == 1 ? " more row" : " more rows")
            : last == 0
                ? named.get(0)
                : String.join(", ", named.subList(0, last)) + " and " + named.get(last);
    String claim = rows + (last == 0 ? " cannot hold" : " cannot hold together");
    String measured = " within the variables' bounds (the violation is " + number(violation) + ")";
    return proof
        ? claim
            + measured
            + (last == 0 ? "; the row is linear" : "; the rows are linear")
            + ", so this is a proof; loosen or drop a row or a bound"
        : claim
            + " near this point,"
            + measured
            + "; this is a local minimum of the violation and no proof, so loosen a row, or try"
            + " other starts";
  }
}
