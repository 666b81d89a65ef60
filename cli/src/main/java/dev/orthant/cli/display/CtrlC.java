package dev.orthant.cli.display;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, or a request to terminate, into an interruption of the solving thread, and keeps
 * the process alive until that thread has reported its best point.
 */
public final class CtrlC extends Thread implements AutoCloseable {
  /** Long enough to write millions of variables; a blocked pipe must not hold the process. */
  private static final int GRACE_SECONDS = 30;

  /** What a shell reports of a process that Ctrl-C ended. */
  private static final int ABORTED = 130;

  private final Thread solving = Thread.currentThread();
  private final CountDownLatch reported = new CountDownLatch(1);
  private final int graceSeconds;
  private volatile int exitCode = ABORTED;

  private CtrlC(int graceSeconds) {
    super("orthant-ctrl-c");
    this.graceSeconds = graceSeconds;
  }

  /** Guards the calling thread until {@link #close()}. */
  public static CtrlC guard() {
    return guard(GRACE_SECONDS);
  }

  static CtrlC guard(int graceSeconds) {
    CtrlC hook = new CtrlC(graceSeconds);
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  /** Sets the code with which the process ends if it has been asked to. */
  public void exitWith(int code) {
    exitCode = code;
  }

  /** If the grace runs out, the JVM goes on to its own exit, which deletes any unfinished file. */
  @Override
  public void run() {
    solving.interrupt();
    try {
      if (reported.await(graceSeconds, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException shuttingDown) {
      reported.countDown();
    }
  }
}
