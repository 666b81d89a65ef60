package dev.orthant.dsl.problem;

import dev.orthant.ad.ConstrainedProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows lower ≤ c(x) ≤ upper that are not bounds. Nobody changes the arrays.
 *
 * @param program c, compiled together with the objective as written
 * @param positions the place of each row among {@link Rows#names}
 * @param duals the duals to start from, in the model's own sense
 */
@SuppressWarnings("ArrayRecordComponent")
public record GeneralRows(
    ConstrainedProgram program, int[] positions, double[] lower, double[] upper, double[] duals) {
  /** The rows of a program that begins with some others. The further ones are equations c = 0. */
  static GeneralRows extending(@Nullable GeneralRows first, ConstrainedProgram program) {
    int m = program.rowCount();
    return first == null
        ? new GeneralRows(program, new int[m], new double[m], new double[m], new double[m])
        : new GeneralRows(
            program,
            Arrays.copyOf(first.positions, m),
            Arrays.copyOf(first.lower, m),
            Arrays.copyOf(first.upper, m),
            Arrays.copyOf(first.duals, m));
  }

  public int count() {
    return positions.length;
  }

  GeneralRows withDuals(double[] changed) {
    return new GeneralRows(program, positions, lower, upper, changed);
  }

  /** Evaluates c at a point, into a new array. */
  public double[] values(double[] point) {
    double[] values = new double[count()];
    program.newConstraintSweeps(1).values(point, values);
    return values;
  }

  /** The most by which one of these values of c misses its limits. It is NaN if any value is. */
  public double violation(double[] values) {
    double most = 0;
    for (int row = 0; row < count(); row++) {
      most = Math.max(most, Math.max(lower[row] - values[row], values[row] - upper[row]));
    }
    return most;
  }
}
