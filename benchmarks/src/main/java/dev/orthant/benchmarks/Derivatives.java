package dev.orthant.benchmarks;

import dev.orthant.Evaluator;
import dev.orthant.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One warm sweep of each kind. */
public class Derivatives extends Timed {
  @Param("rosenbrock")
  public String model;

  @Param("2")
  public int threads;

  private Evaluator evaluator;
  private Probe probe;

  @Setup
  public void compile() {
    Problem problem = Models.compile(model);
    evaluator = problem.newEvaluator(threads);
    probe = new Probe(problem.start());
  }

  @Benchmark
  public double value() {
    return evaluator.value(probe.nextPoint());
  }

  @Benchmark
  public double gradient() {
    return evaluator.gradient(probe.nextPoint(), probe.out);
  }

  @Benchmark
  public double[] firstProduct() {
    evaluator.hessianTimes(probe.nextPoint(), probe.direction(), probe.out);
    return probe.out;
  }

  @Benchmark
  public double[] repeatedProduct() {
    evaluator.hessianTimes(probe.start(), probe.nextDirection(), probe.out);
    return probe.out;
  }
}
