package dev.orthant.tooling;

import dev.orthant.Diagnostic;
import dev.orthant.ModelException;
import dev.orthant.dsl.fault.Deadline;
import dev.orthant.dsl.fault.LimitErrors;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** One limit on several calls to the API together, where {@code ModelOptions} limits each. */
public final class TimeLimit {
  /** A short limit is meant for the solve, which has no point to report until it is compiled. */
  private static final Duration LEAST_TO_COMPILE = Duration.ofSeconds(3);

  private TimeLimit() {}

  /** The time that reading and compiling get, under a limit on a whole command. */
  public static Duration toCompile(Duration limit) {
    return limit.compareTo(LEAST_TO_COMPILE) > 0 ? limit : LEAST_TO_COMPILE;
  }

  /**
   * Returns the result of some calls that read and compile.
   *
   * @throws ModelException with the place that they had reached, if the time runs out
   */
  public static <T> T within(Duration limit, Supplier<T> calls) {
    Deadline deadline = Deadline.after(limit);
    try (deadline) {
      return calls.get();
    } catch (ModelException fault) {
      if (!deadline.hasRung()) {
        throw fault;
      }
      Diagnostic at = fault.diagnostics().get(0);
      String message = LimitErrors.outOfTime(null, limit).message();
      throw new ModelException(
          List.of(
              new Diagnostic(
                  at.severity(), at.source(), at.line(), at.column(), message, at.detail())));
    }
  }
}
