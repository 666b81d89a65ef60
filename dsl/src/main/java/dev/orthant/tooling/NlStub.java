package dev.orthant.tooling;

import dev.orthant.ModelException;
import dev.orthant.Solution;
import dev.orthant.dsl.nl.NlException;
import dev.orthant.dsl.nl.NlFile;
import dev.orthant.dsl.nl.NlHeader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * What the answer to a {@code .nl} file must repeat of it, even if its problem is refused.
 *
 * @param options the client's own options
 * @param boundTolerance AMPL's {@code vbtol}, or NaN if there is none
 */
public record NlStub(
    List<Integer> options, double boundTolerance, int variables, int rows, int objectives) {

  public static NlStub read(Path file) throws IOException {
    try {
      NlHeader header = NlFile.readHeader(file);
      return new NlStub(
          header.options(),
          header.boundTolerance(),
          header.variables(),
          header.rows(),
          header.objectives());
    } catch (NlException fault) {
      String line = fault.line() > 0 ? "line " + fault.line() + ": " : "";
      throw new IOException("cannot read " + file + ": " + line + fault.getMessage(), fault);
    }
  }

  /** The dual of each row of the file, those with no limits too. */
  public double[] rowDuals(Solution solution) {
    double[] duals = new double[rows];
    Arrays.setAll(duals, Published.answer(solution).rows()::dual);
    return duals;
  }

  /** The dual of each variable's bounds in the file, apart from the rows that amount to bounds. */
  public double[] boundDuals(Solution solution) {
    double[] duals = new double[variables];
    Arrays.setAll(duals, Published.answer(solution).rows()::declaredBoundDual);
    return duals;
  }

  /** Whether a fault is in the file, and not in the problem that it states. */
  public static boolean isDamage(ModelException fault) {
    return fault.getCause() instanceof NlException cause
        && cause.reason() == NlException.Reason.MALFORMED;
  }

  /** Whether a fault proves that the problem has no feasible point. */
  public static boolean isInfeasibility(ModelException fault) {
    return fault.getCause() instanceof NlException cause
        && cause.reason() == NlException.Reason.INFEASIBLE;
  }
}
