package dev.orthant.solver;

import dev.orthant.solver.problem.LoopOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Immutable options of a solve. A value out of range is an {@link IllegalArgumentException}. */
public final class Settings {
  /** The practical method, a tolerance of 1e-6, at most 100,000 steps, no time limit and seed 0. */
  public static final Settings DEFAULTS = new Settings(new Values());

  /** Changed only before it is stored in the final field below, which publishes it safely. */
  private static final class Values {
    Method method = Method.PRACTICAL;
    double tolerance = 1e-6;
    long maxIterations = 100_000;
    double timeLimit = Double.POSITIVE_INFINITY;
    long seed;
    boolean warmStart;
    PaperParameters paperParameters = PaperParameters.DEFAULTS;
    @Nullable Listener listener;
    int threads = 1;

    Values copy() {
      Values copy = new Values();
      copy.method = method;
      copy.tolerance = tolerance;
      copy.maxIterations = maxIterations;
      copy.timeLimit = timeLimit;
      copy.seed = seed;
      copy.warmStart = warmStart;
      copy.paperParameters = paperParameters;
      copy.listener = listener;
      copy.threads = threads;
      return copy;
    }
  }

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Returns the method. */
  public Method method() {
    return values.method;
  }

  /** Returns these settings with another method. */
  public Settings withMethod(Method method) {
    Values changed = values.copy();
    changed.method = Objects.requireNonNull(method);
    return new Settings(changed);
  }

  /** Returns ε, the tolerance of the {@link Certificate}. */
  public double tolerance() {
    return values.tolerance;
  }

  /** Returns these settings with a tolerance between 0 and 1. */
  public Settings withTolerance(double tolerance) {
    PaperParameters.requireFraction("the tolerance", tolerance);
    Values changed = values.copy();
    changed.tolerance = tolerance;
    return new Settings(changed);
  }

  /** Returns the most steps that a solve may take. */
  public long maxIterations() {
    return values.maxIterations;
  }

  /** Returns these settings with a limit, 0 or more, on the steps. */
  public Settings withMaxIterations(long maxIterations) {
    if (maxIterations < 0) {
      throw new IllegalArgumentException("the iteration limit is negative: " + maxIterations);
    }
    Values changed = values.copy();
    changed.maxIterations = maxIterations;
    return new Settings(changed);
  }

  /** Returns the seconds that a solve, or a whole multistart, may take. */
  public double timeLimit() {
    return values.timeLimit;
  }

  /** Returns these settings with a time limit in seconds, which may be infinite. */
  public Settings withTimeLimit(double timeLimit) {
    if (!(timeLimit >= 0)) {
      throw new IllegalArgumentException("the time limit must be at least 0, but is " + timeLimit);
    }
    Values changed = values.copy();
    changed.timeLimit = timeLimit;
    return new Settings(changed);
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return values.seed;
  }

  /** Returns these settings with another seed. */
  public Settings withSeed(long seed) {
    Values changed = values.copy();
    changed.seed = seed;
    return new Settings(changed);
  }

  /** Returns whether the start is taken to be the answer to a similar problem. */
  public boolean warmStart() {
    return values.warmStart;
  }

  /**
   * Returns these settings for a start that is, or is not, the answer to a similar problem. A warm
   * start stays close to the bounds that it is on, and begins with undamped Newton steps.
   */
  public Settings withWarmStart(boolean warmStart) {
    Values changed = values.copy();
    changed.warmStart = warmStart;
    return new Settings(changed);
  }

  /** Returns the parameters of the paper's algorithm. */
  public PaperParameters paperParameters() {
    return values.paperParameters;
  }

  /** Returns these settings with other parameters for the paper's algorithm. */
  public Settings withPaperParameters(PaperParameters paperParameters) {
    Values changed = values.copy();
    changed.paperParameters = Objects.requireNonNull(paperParameters);
    return new Settings(changed);
  }

  /** Returns the listener, or null. */
  public @Nullable Listener listener() {
    return values.listener;
  }

  /** Returns these settings with a listener, or with none if it is null. */
  public Settings withListener(@Nullable Listener listener) {
    Values changed = values.copy();
    changed.listener = listener;
    return new Settings(changed);
  }

  /**
   * Returns the most threads that one run may use for its own linear algebra. It is 1 by default.
   */
  public int threads() {
    return values.threads;
  }

  /** Returns these settings with at most so many threads. No result depends on their number. */
  public Settings withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("the threads must be at least 1, but are " + threads);
    }
    Values changed = values.copy();
    changed.threads = threads;
    return new Settings(changed);
  }

  LoopOptions loopOptions() {
    return new LoopOptions(
        values.tolerance,
        values.maxIterations,
        values.seed,
        values.warmStart,
        values.paperParameters.failureProbability(),
        values.threads);
  }
}
