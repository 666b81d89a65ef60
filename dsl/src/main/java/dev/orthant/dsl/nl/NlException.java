package dev.orthant.dsl.nl;

/** Why a {@code .nl} file gives no problem to solve. */
public final class NlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A client of the solver protocol is told each of these in a different way. */
  public enum Reason {
    /** The file is damaged, or cannot be read. */
    MALFORMED,
    /** The problem is of a kind that Orthant does not solve. */
    UNSUPPORTED,
    /** The limits of a variable or of a row leave no value. */
    INFEASIBLE
  }

  private final Reason reason;
  private final int line;

  NlException(Reason reason, int line, String message) {
    super(message);
    this.reason = reason;
    this.line = line;
  }

  public Reason reason() {
    return reason;
  }

  /** The line at fault, from 1, or 0 if there is none. */
  public int line() {
    return line;
  }
}
