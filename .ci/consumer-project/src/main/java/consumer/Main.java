package consumer;

import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.Status;
import java.nio.file.Path;

/** Solves a model of its own and the one that is named, and fails if an answer is wrong. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Model model =
        Model.parse(
            """
            param n default 2;
            var x {1..n} >= 0, := 1;
            minimize sum {i in 1..n} (x[i] - i)^2;
            """);
    Solution solution = model.with("n", 1000).compile().solve();
    if (solution.status() != Status.OPTIMAL || Math.abs(solution.value("x", 3) - 3) > 1e-6) {
      throw new AssertionError("expected x[3] = 3, but got " + solution.value("x", 3));
    }
    // A workbook is read by libraries that nothing else loads.
    Solution fit = Model.load(Path.of(args[0])).compile().solve();
    if (fit.status() != Status.OPTIMAL) {
      throw new AssertionError(fit.message());
    }
    System.out.println(
        "solved on Java " + Runtime.version().feature() + " by " + Model.class.getModule());
  }
}
