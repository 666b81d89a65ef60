package dev.orthant.cli.display;

import dev.orthant.Iteration;
import dev.orthant.IterationListener;
import java.io.PrintWriter;

/** One line on a terminal that follows a long solve, and is wiped when it ends. */
public final class ProgressLine implements IterationListener, AutoCloseable {
  private static final long DELAY_NANOS = 400_000_000;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String WIPE = "\r\u001B[K";

  /** With wrapping off, a narrow terminal cuts the line instead of scrolling. */
  private static final String WRAP_OFF = "\u001B[?7l";

  private static final String WRAP_ON = "\u001B[?7h";

  private final Console console;
  private long due = System.nanoTime() + DELAY_NANOS;
  private boolean shown;

  /** Makes a line that shows nothing unless standard error is a terminal. */
  public ProgressLine(Console console) {
    this.console = console;
  }

  @Override
  public boolean proceed(Iteration iteration) {
    if (console.errIsTerminal() && System.nanoTime() - due >= 0) {
      due = System.nanoTime() + PERIOD_NANOS;
      shown = true;
      write(WIPE + WRAP_OFF + describe(iteration) + WRAP_ON);
    }
    return true;
  }

  @Override
  public void close() {
    if (shown) {
      shown = false;
      write(WIPE);
    }
  }

  private static String describe(Iteration iteration) {
    return "iteration "
        + Numbers.grouped(iteration.number())
        + "  objective "
        + Numbers.brief(iteration.objective(), 8)
        + "  gradient "
        + Numbers.brief(iteration.projectedGradient(), 2)
        + (iteration.violation() == 0
            ? ""
            : "  violation " + Numbers.brief(iteration.violation(), 2))
        + "  "
        + iteration.elapsed().toSeconds()
        + " s  Ctrl-C stops";
  }

  private void write(String text) {
    PrintWriter err = console.err();
    err.print(text);
    err.flush();
  }
}
