package dev.orthant.cli.command;

/** Arguments that cannot be obeyed. The message is one line. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }
}
