package dev.orthant.cli.ampl;

import dev.orthant.ModelException;
import dev.orthant.Sense;
import dev.orthant.Solution;
import dev.orthant.Status;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.tooling.NlStub;
import java.util.stream.Collectors;

/**
 * What a client is told. Each dual is the rate at which the optimum changes with a limit, which is
 * AMPL's convention. The arrays are empty if there is no point.
 *
 * @param code AMPL's {@code solve_result_num}. Clients take 100 to 199 for optimal, so none is used
 */
@SuppressWarnings("ArrayRecordComponent")
record Reply(
    int code,
    String message,
    double[] point,
    double[] rowDuals,
    double[] lowerDuals,
    double[] upperDuals) {
  private static final int SOLVED = 0;
  private static final int INFEASIBLE = 200;
  private static final int UNBOUNDED = 300;
  private static final int LIMIT_AT_FEASIBLE_POINT = 400;
  private static final int LIMIT_AT_INFEASIBLE_POINT = 470;
  private static final int STALLED = 500;
  private static final int REFUSED = 510;

  static Reply of(String solver, NlStub stub, Solution solution, double tolerance) {
    boolean feasible = solution.violation() <= tolerance;
    int code = code(solution.status(), feasible);
    double sign = solution.problem().sense() == Sense.MAXIMIZE ? -1 : 1;
    double[] lower = stub.boundDuals(solution);
    double[] upper = new double[lower.length];
    for (int k = 0; k < lower.length; k++) {
      if (sign * lower[k] < 0) {
        upper[k] = lower[k];
        lower[k] = 0;
      }
    }
    String message = solver + ": " + describe(solution, feasible);
    return new Reply(code, message, solution.point(), stub.rowDuals(solution), lower, upper);
  }

  static Reply of(String solver, ModelException fault, boolean outOfTime) {
    String reasons =
        fault.diagnostics().stream()
            .map(diagnostic -> Text.printable(diagnostic.message()))
            .collect(Collectors.joining("; "));
    boolean infeasible = NlStub.isInfeasibility(fault);
    String message = solver + (infeasible ? ": infeasible; " : ": not solved; ") + reasons;
    int code = infeasible ? INFEASIBLE : outOfTime ? code(Status.TIME_LIMIT, false) : REFUSED;
    double[] none = {};
    return new Reply(code, message, none, none, none, none);
  }

  private static int code(Status status, boolean feasible) {
    int limit = feasible ? LIMIT_AT_FEASIBLE_POINT : LIMIT_AT_INFEASIBLE_POINT;
    return switch (status) {
      case OPTIMAL -> SOLVED;
      case INFEASIBLE -> INFEASIBLE;
      case UNBOUNDED -> UNBOUNDED;
      case INTERRUPTED -> limit + 1;
      case TIME_LIMIT -> limit + 2;
      case ITERATION_LIMIT -> limit + 3;
      case STALLED -> STALLED;
    };
  }

  /** JuMP knows a time limit by the words "time limit, feasible solution". */
  private static String describe(Solution solution, boolean feasible) {
    String status = Text.word(solution.status()).replace('_', ' ');
    if (solution.status() == Status.TIME_LIMIT || solution.status() == Status.ITERATION_LIMIT) {
      status += feasible ? ", feasible solution" : ", no feasible point";
    }
    return status
        + "; objective "
        + Numbers.brief(solution.objective(), 12)
        + "; "
        + Numbers.count(solution.iterations(), "iteration")
        + "\n"
        + Text.printable(solution.message());
  }
}
