package dev.orthant.solver.problem;

/** The clock of one solve. Running it is the checkpoint that long computations pass through. */
public final class TimeBudget implements Runnable {
  /** Unwinds a solve that is out of time or interrupted. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final boolean interrupted;

    Exhausted(boolean interrupted) {
      super(null, null, false, false);
      this.interrupted = interrupted;
    }
  }

  private final long began = System.nanoTime();
  private final double limit;

  public TimeBudget(double seconds) {
    limit = seconds;
  }

  public double seconds() {
    return 1e-9 * (double) (System.nanoTime() - began);
  }

  /** Returns whether the time limit has passed. */
  public boolean isSpent() {
    return limit != Double.POSITIVE_INFINITY && seconds() >= limit;
  }

  @Override
  public void run() {
    if (isSpent()) { // First, since a caller may enforce the same limit by an interrupt.
      throw new Exhausted(false);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new Exhausted(true);
    }
  }
}
