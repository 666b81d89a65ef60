package dev.orthant.cli.command;

/** What the process tells its caller. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int NOT_OPTIMAL = 1;
  public static final int BAD_INPUT = 2;

  /** A fault in Orthant itself: EX_SOFTWARE of sysexits.h. */
  public static final int INTERNAL_ERROR = 70;

  /** What a shell reports of a process that wrote to a pipe with no reader. */
  public static final int BROKEN_PIPE = 141;

  private ExitCode() {}
}
