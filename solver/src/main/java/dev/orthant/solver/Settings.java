package dev.orthant.solver;

import dev.orthant.solver.problem.LoopOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Immutable options of a solve. A value out of range is an {@link IllegalArgumentException}. */
public final class Settings {
  /** The practical method, a tolerance of 1e-6, at most 100,000 steps, no time limit and seed 0. */
  public static final Settings DEFAULTS =
      new Settings(
          Method.PRACTICAL,
          1e-6,
          100_000,
          Double.POSITIVE_INFINITY,
          0,
          false,
          PaperParameters.DEFAULTS,
          null,
          1);

  private final Method method;
  private final double tolerance;
  private final long maxIterations;
  private final double timeLimit;
  private final long seed;
  private final boolean warmStart;
  private final PaperParameters paperParameters;
  private final @Nullable Listener listener;
  private final int threads;

  private Settings(
      Method method,
      double tolerance,
      long maxIterations,
      double timeLimit,
      long seed,
      boolean warmStart,
      PaperParameters paperParameters,
      @Nullable Listener listener,
      int threads) {
    this.method = Objects.requireNonNull(method);
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.timeLimit = timeLimit;
    this.seed = seed;
    this.warmStart = warmStart;
    this.paperParameters = Objects.requireNonNull(paperParameters);
    this.listener = listener;
    this.threads = threads;
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Returns these settings with another method. */
  public Settings withMethod(Method method) {
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns ε, the tolerance of the {@link Certificate}. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns these settings with a tolerance between 0 and 1. */
  public Settings withTolerance(double tolerance) {
    PaperParameters.requireFraction("the tolerance", tolerance);
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns the most steps that a solve may take. */
  public long maxIterations() {
    return maxIterations;
  }

  /** Returns these settings with a limit, 0 or more, on the steps. */
  public Settings withMaxIterations(long maxIterations) {
    if (maxIterations < 0) {
      throw new IllegalArgumentException("the iteration limit is negative: " + maxIterations);
    }
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns the seconds that a solve, or a whole multistart, may take. */
  public double timeLimit() {
    return timeLimit;
  }

  /** Returns these settings with a time limit in seconds, which may be infinite. */
  public Settings withTimeLimit(double timeLimit) {
    if (!(timeLimit >= 0)) {
      throw new IllegalArgumentException("the time limit must be at least 0, but is " + timeLimit);
    }
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns these settings with another seed. */
  public Settings withSeed(long seed) {
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns whether the start is taken to be the answer to a similar problem. */
  public boolean warmStart() {
    return warmStart;
  }

  /**
   * Returns these settings for a start that is, or is not, the answer to a similar problem. A warm
   * start stays close to the bounds that it is on, and begins with undamped Newton steps.
   */
  public Settings withWarmStart(boolean warmStart) {
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns the parameters of the paper's algorithm. */
  public PaperParameters paperParameters() {
    return paperParameters;
  }

  /** Returns these settings with other parameters for the paper's algorithm. */
  public Settings withPaperParameters(PaperParameters paperParameters) {
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /** Returns the listener, or null. */
  public @Nullable Listener listener() {
    return listener;
  }

  /** Returns these settings with a listener, or with none if it is null. */
  public Settings withListener(@Nullable Listener listener) {
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  /**
   * Returns the most threads that one run may use for its own linear algebra. It is 1 by default.
   */
  public int threads() {
    return threads;
  }

  /** Returns these settings with at most so many threads. No result depends on their number. */
  public Settings withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("the threads must be at least 1, but are " + threads);
    }
    return new Settings(
        method,
        tolerance,
        maxIterations,
        timeLimit,
        seed,
        warmStart,
        paperParameters,
        listener,
        threads);
  }

  LoopOptions loopOptions() {
    return new LoopOptions(
        tolerance, maxIterations, seed, warmStart, paperParameters.failureProbability(), threads);
  }
}
