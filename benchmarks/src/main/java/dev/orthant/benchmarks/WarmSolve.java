package dev.orthant.benchmarks;

import dev.orthant.Problem;
import dev.orthant.Solution;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The solve alone, from the model's own start, as a program that embeds Orthant sees it. */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class WarmSolve extends Timed {
  @Param("logistic")
  public String model;

  private Problem problem;

  @Setup
  public void compile() {
    problem = Models.compile(model);
  }

  @Benchmark
  public Solution solve() {
    return problem.solve();
  }
}
