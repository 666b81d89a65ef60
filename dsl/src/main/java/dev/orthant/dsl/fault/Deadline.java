package dev.orthant.dsl.fault;

import dev.orthant.grammar.source.DiagnosticException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts the thread that made it when a time limit runs out. The parser, the table reader, the
 * evaluator and the engine thus watch one thing, the interrupt flag, for Ctrl-C and time alike.
 */
public final class Deadline implements AutoCloseable {
  /** A class of its own, so that a program without time limits never loads an executor. */
  private static final class Timer {
    static final ScheduledThreadPoolExecutor ALARMS =
        new ScheduledThreadPoolExecutor(1, Timer::daemon);

    static {
      ALARMS.setRemoveOnCancelPolicy(true);
      ALARMS.setKeepAliveTime(1, TimeUnit.SECONDS);
      ALARMS.allowCoreThreadTimeOut(true);
    }

    private static Thread daemon(Runnable task) {
      Thread thread = new Thread(task, "orthant-deadline");
      thread.setDaemon(true);
      return thread;
    }
  }

  private final Thread worker = Thread.currentThread();
  private @Nullable Future<?> alarm;
  private boolean rung;

  private Deadline() {}

  /** Starts the clock. The same thread must close it. */
  public static Deadline after(Duration limit) {
    Deadline deadline = new Deadline();
    long nanos = TimeUnit.NANOSECONDS.convert(limit);
    synchronized (deadline) {
      deadline.alarm = Timer.ALARMS.schedule(deadline::ring, nanos, TimeUnit.NANOSECONDS);
    }
    return deadline;
  }

  /**
   * Makes one call into the language, under a limit if there is one. Running out of time and being
   * interrupted come out as diagnostics, and only an interrupt from outside leaves the flag set.
   */
  public static <T> T call(@Nullable Duration limit, Supplier<T> work) {
    if (limit == null) {
      try {
        return work.get();
      } catch (CancellationException stopped) {
        throw LimitErrors.interrupted(null).toException();
      }
    }
    Deadline deadline = after(limit);
    try (deadline) {
      return call(null, work);
    } catch (DiagnosticException fault) {
      throw deadline.hasRung()
          ? LimitErrors.outOfTime(fault.diagnostics().get(0).span(), limit).toException()
          : fault;
    }
  }

  private synchronized void ring() {
    if (alarm != null && !worker.isInterrupted()) {
      rung = true;
      worker.interrupt();
    }
  }

  /** Whether the time ran out before this was closed. */
  public synchronized boolean hasRung() {
    return rung;
  }

  /** Stops the clock, and takes back the interrupt that it may have made. */
  @Override
  public synchronized void close() {
    if (alarm != null) {
      alarm.cancel(false);
      alarm = null;
    }
    if (rung) {
      Thread.interrupted();
    }
  }
}
