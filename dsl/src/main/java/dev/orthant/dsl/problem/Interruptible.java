package dev.orthant.dsl.problem;

import dev.orthant.dsl.fault.Deadline;
import dev.orthant.solver.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets a time limit or an interrupt end the engine's long work, and the solve still report. */
final class Interruptible {
  /** The solver has this long to notice its limit by itself, before the engine is interrupted. */
  private static final double GRACE_SECONDS = 0.25;

  private Interruptible() {}

  /** Runs a solve, and interrupts it if it outlasts its time limit. */
  @SuppressWarnings("try") // The deadline acts by being open.
  static <T> T solve(Settings settings, Supplier<T> solve) {
    if (Double.isInfinite(settings.timeLimit())) {
      return solve.get();
    }
    Duration limit = Duration.ofNanos((long) (1e9 * (settings.timeLimit() + GRACE_SECONDS)));
    try (Deadline unused = Deadline.after(limit)) {
      return solve.get();
    }
  }

  /** Finds a sparse pattern. If interrupted it has none, and the solver stops at its next check. */
  static <T> Optional<T> pattern(Supplier<Optional<T>> search) {
    try {
      return search.get();
    } catch (CancellationException interrupted) {
      return Optional.empty();
    }
  }
}
