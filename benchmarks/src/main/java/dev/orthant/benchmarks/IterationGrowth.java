package dev.orthant.benchmarks;

import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.Status;
import java.util.List;
import java.util.Locale;

/**
 * Prints a table of how the time for one iteration grows when a constrained model becomes ten times
 * as large. Arguments such as {@code flow:200000} name the models and their larger sizes.
 */
public final class IterationGrowth {
  private static final List<String> MODELS =
      List.of("control:50000", "portfolio:20000", "flow:200000");

  private static final int ROUNDS = 4;

  private IterationGrowth() {}

  /** Runs from the folder {@code benchmarks}. */
  public static void main(String[] arguments) {
    System.out.println(
        "| Model | Variables | Rows | Iterations | ms for each | At a tenth of the size | Ratio |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (String model : arguments.length == 0 ? MODELS : List.of(arguments)) {
      String[] nameAndSize = model.split(":", 2);
      Problem large = Models.compile(model);
      Solution slow = quickest(large);
      Solution fast =
          quickest(Models.compile(nameAndSize[0] + ":" + Integer.parseInt(nameAndSize[1]) / 10));
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %,d | %,d | %d | %.1f | %.1f | %.1f |%n",
          nameAndSize[0],
          large.dimension(),
          slow.rows().size(),
          slow.iterations(),
          millisecondsEach(slow),
          millisecondsEach(fast),
          millisecondsEach(slow) / millisecondsEach(fast));
    }
  }

  /** The first rounds warm the compiler up. */
  private static Solution quickest(Problem problem) {
    Solution quickest = problem.solve();
    for (int round = 1; round < ROUNDS; round++) {
      Solution solution = problem.solve();
      quickest = solution.time().compareTo(quickest.time()) < 0 ? solution : quickest;
    }
    if (quickest.status() != Status.OPTIMAL) {
      throw new IllegalStateException(quickest.message());
    }
    return quickest;
  }

  private static double millisecondsEach(Solution solution) {
    return 1e-6 * (double) solution.time().toNanos() / solution.iterations();
  }
}
