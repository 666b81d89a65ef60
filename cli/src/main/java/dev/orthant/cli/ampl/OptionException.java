package dev.orthant.cli.ampl;

/** A client's call that cannot be obeyed. The message is one line. */
public final class OptionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OptionException(String message) {
    super(message);
  }
}
