package dev.orthant.solver.linear;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A second thread for one of two jobs. It is a daemon that starts on demand and ends when idle, and
 * the caller takes back a job that it has not begun.
 */
final class Partner {
  private static final long IDLE_MILLIS = 500;

  private final Runnable callersCheckpoint;
  private final boolean enabled;
  private @Nullable Executor executor;
  private volatile @Nullable Thread helper;
  private volatile boolean abandoned;

  /** Unless it is enabled, the caller does both jobs. */
  Partner(boolean enabled, Runnable checkpoint) {
    this.enabled = enabled;
    callersCheckpoint = checkpoint;
  }

  /** Throws, on either thread, if the work should stop. */
  void checkpoint() {
    if (!Thread.currentThread().equals(helper)) {
      callersCheckpoint.run();
    } else if (abandoned) {
      throw new CancellationException();
    }
  }

  /** Runs two jobs. Both have ended by the time that it returns or throws. */
  @SuppressWarnings("ThreadPriorityCheck") // The waits are too short to sleep through.
  void run(Runnable own, Runnable other) {
    if (!enabled) {
      own.run();
      other.run();
      return;
    }
    FutureTask<Boolean> job = new FutureTask<>(other, true);
    abandoned = false;
    executor().execute(job);
    try {
      own.run();
      job.run(); // It does nothing if the helper has begun.
      while (!job.isDone()) {
        callersCheckpoint.run();
        Thread.yield();
      }
    } finally {
      abandoned = true;
      while (!job.isDone()) {
        Thread.yield();
      }
    }
    rethrow(job);
  }

  private static void rethrow(FutureTask<Boolean> ended) {
    try {
      ended.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private Executor executor() {
    if (executor == null) {
      executor =
          new ThreadPoolExecutor(
              0,
              1,
              IDLE_MILLIS,
              TimeUnit.MILLISECONDS,
              new LinkedBlockingQueue<>(),
              this::newHelper);
    }
    return executor;
  }

  private Thread newHelper(Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              helper = Thread.currentThread();
              work.run();
            },
            "orthant-factor");
    thread.setDaemon(true);
    return thread;
  }
}
