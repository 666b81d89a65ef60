package dev.orthant.benchmarks;

import dev.orthant.Evaluator;
import dev.orthant.Model;
import dev.orthant.Problem;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times a gradient on one thread, from a model and from the same model as a {@code .nl} file. The
 * two take turns, and each is scored by its best round of CPU time.
 */
public final class NlAgainstOpt {
  private static final int ROUNDS = 12;
  private static final double ROUND_SECONDS = 0.1;

  private final Evaluator evaluator;
  private final Probe probe;
  private double best = Double.POSITIVE_INFINITY;

  private NlAgainstOpt(Problem problem) {
    evaluator = problem.newEvaluator(1);
    probe = new Probe(problem.start());
  }

  /** The arguments are pairs of a model, such as {@code torsion:316}, and its file. */
  public static void main(String[] pairs) {
    System.out.println("| Model | `.opt`, µs | `.nl`, µs | Ratio | Reading the `.nl` file, s |");
    System.out.println("| --- | --- | --- | --- | --- |");
    for (int k = 0; k < pairs.length; k += 2) {
      double began = cpuSeconds();
      NlAgainstOpt nl = new NlAgainstOpt(Model.load(Path.of(pairs[k + 1])).compile());
      double reading = cpuSeconds() - began;
      NlAgainstOpt opt = new NlAgainstOpt(Models.compile(pairs[k]));
      if (!(Math.abs(nl.fingerprint() / opt.fingerprint() - 1) < 1e-9)) {
        throw new IllegalStateException(pairs[k] + " and " + pairs[k + 1] + " differ");
      }
      for (int round = 0; round < ROUNDS; round++) {
        opt.runRound();
        nl.runRound();
      }
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.0f | %.0f | %.2f | %.2f |%n",
          pairs[k],
          1e6 * opt.best,
          1e6 * nl.best,
          nl.best / opt.best,
          reading);
    }
  }

  /** A number that does not depend on the order of the variables. */
  private double fingerprint() {
    double value = evaluator.gradient(probe.start(), probe.out);
    return Math.abs(value) + Arrays.stream(probe.out).map(Math::abs).sum();
  }

  private void runRound() {
    double began = cpuSeconds();
    int calls = 0;
    for (; cpuSeconds() - began < ROUND_SECONDS; calls++) {
      evaluator.gradient(probe.nextPoint(), probe.out);
    }
    best = Math.min(best, (cpuSeconds() - began) / calls);
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
