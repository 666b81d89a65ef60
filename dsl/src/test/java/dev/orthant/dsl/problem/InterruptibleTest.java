package dev.orthant.dsl.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.Status;
import dev.orthant.solver.Settings;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptibleTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "subject to ball: sum {i in 1..20} x[i]^2 <= 1;"})
  void anInterruptWhileAPatternIsSoughtEndsTheSolveAndSpoilsNoLaterOne(String rows) {
    Problem problem =
        Model.parse("var x {1..20}; minimize sum {i in 1..20} (exp(x[i]) - 2)^2;" + rows).compile();
    Thread.currentThread().interrupt();
    try {
      assertEquals(Status.INTERRUPTED, problem.solve().status());
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(Status.OPTIMAL, problem.solve().status());
  }

  @Test
  void workThatOutlastsTheTimeLimitIsInterruptedAndTheFlagTakenBack() {
    Interruptible.solve(
        Settings.DEFAULTS.withTimeLimit(0.01),
        () -> {
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return true;
        });
    assertFalse(Thread.interrupted());
  }
}
