package dev.orthant.ad.run;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the chunks of a task on the calling thread and on helpers.
 *
 * <p>A task lasts tens of microseconds, less than it takes an executor to wake a thread, and an
 * executor allocates for each. So helpers spin briefly between tasks, then sleep, then end. They
 * are daemons, started on demand, and the caller never waits for one that has not begun a chunk.
 */
public final class WorkerPool {
  private static final long SPIN_NANOS = 100_000;
  private static final long IDLE_NANOS = 500_000_000;

  /** Work in chunks that may run at the same time. */
  public interface Task {
    void run(SweepMemory workspace, int worker, int chunk);
  }

  private final @Nullable Thread[] helpers;

  /** Each place holds the number of the round in which it is open, or 0 once it is claimed. */
  private final AtomicLongArray open = new AtomicLongArray(Schedule.MOST_CHUNKS);

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger spinning = new AtomicInteger();
  private volatile long round;
  private volatile @Nullable Throwable failure;

  // Published by the write to a place of `open`, and read only by the one who claims that place.
  private @Nullable Task task;
  private @Nullable SweepMemory workspace;
  private int[] chunks = {};

  WorkerPool(int size) {
    helpers = new Thread[Math.max(1, size)];
  }

  /** Returns the number of workers, the caller included. */
  int size() {
    return helpers.length;
  }

  public void run(Task next, SweepMemory shared, int[] nextChunks) {
    if (size() == 1 || nextChunks.length == 1) {
      for (int chunk : nextChunks) {
        next.run(shared, 0, chunk);
      }
      return;
    }
    task = next;
    workspace = shared;
    chunks = nextChunks;
    unfinished.set(nextChunks.length);
    long current = round + 1;
    for (int place = 0; place < nextChunks.length; place++) {
      open.setRelease(place, current);
    }
    round = current;
    if (spinning.get() < size() - 1) {
      wakeHelpers();
    }
    work(0, current);
    for (int spins = 0; unfinished.get() > 0; spins++) {
      pause(spins);
    }
    rethrow();
  }

  /** A helper that has lost its core finishes sooner if the one who waits gives up its own. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(int spins) {
    if (spins < 1000) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  /** A user's function may throw on any worker; the caller sees it once all have stopped. */
  private void rethrow() {
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }

  private void wakeHelpers() {
    for (int worker = 1; worker < size(); worker++) {
      Thread helper = helpers[worker];
      if (helper == null || !helper.isAlive()) {
        helpers[worker] = startHelper(worker);
      } else {
        LockSupport.unpark(helper);
      }
    }
  }

  private Thread startHelper(int worker) {
    Thread helper = new Thread(() -> help(worker), "orthant-sweep-" + worker);
    helper.setDaemon(true);
    helper.start();
    return helper;
  }

  private void help(int worker) {
    long done = 0;
    while (awaitRoundAfter(done)) {
      done = round;
      spinning.incrementAndGet();
      work(worker, done);
      lingerAfter(done);
      spinning.decrementAndGet();
    }
  }

  /**
   * Waits briefly for a round. It yields, since in a young JVM the compilers need the core more.
   */
  @SuppressWarnings("ThreadPriorityCheck")
  private void lingerAfter(long done) {
    long start = System.nanoTime();
    while (round == done && System.nanoTime() - start < SPIN_NANOS) {
      Thread.yield();
    }
  }

  private boolean awaitRoundAfter(long done) {
    for (long start = System.nanoTime(); round == done; ) {
      if (System.nanoTime() - start >= IDLE_NANOS) {
        return false;
      }
      LockSupport.parkNanos(IDLE_NANOS);
    }
    return true;
  }

  /** Each worker starts at its own share, so that it meets the same data in every round. */
  private void work(int worker, long current) {
    int count = chunks.length;
    for (int step = 0; step < count; step++) {
      int place = (worker * count / size() + step) % count;
      if (open.get(place) == current && open.compareAndSet(place, current, 0)) {
        runClaimed(worker, place);
      }
    }
  }

  private void runClaimed(int worker, int place) {
    try {
      if (task != null && workspace != null) {
        task.run(workspace, worker, chunks[place]);
      }
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      unfinished.decrementAndGet();
    }
  }
}
