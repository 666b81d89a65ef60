package dev.orthant.dsl.fault;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;

/** The limits on one call into the language, and what it has used of them. */
public final class WorkLimits {
  /** The most members, values or terms in one array. */
  public static final long MAX_SIZE = 2_000_000_000L;

  /** The most dummies in force at once; a set of them is a mask in a long. */
  public static final int MAX_DUMMIES = 60;

  /**
   * The deepest that an expression may be once each {@code def} is written out. It takes about half
   * of a thread's default stack.
   */
  public static final int MAX_HEIGHT = 400;

  /** The most operations that writing out each {@code def} may add. */
  public static final int MAX_INLINED = 500_000;

  /** The deepest that files may include each other. */
  public static final int MAX_INCLUDES = 16;

  /** The longest string that {@code &} may make. */
  public static final int MAX_TEXT = 10_000;

  /** An element takes at least this much, in a few arrays of doubles that are live at once. */
  private static final int BYTES_PER_ELEMENT = 32;

  /** A solve keeps some thirty vectors: in 247 MB, 1,100,000 variables fit and 1,200,000 do not. */
  private static final int BYTES_PER_FREE_VARIABLE = 240;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The interrupt flag is read after about this many scalar operations. */
  private static final int WORK_BETWEEN_CHECKS = 1 << 14;

  private static final int WORK_PER_STEP = 32;

  private final long maxSize;

  private long produced;
  private long work = WORK_BETWEEN_CHECKS;
  private int depth;
  private int inlined;
  private boolean spent;

  /**
   * Starts the count.
   *
   * @param maxSize a cap on all arrays together, which applies only if it is below {@link
   *     #MAX_SIZE}
   */
  public WorkLimits(long maxSize) {
    this.maxSize = maxSize < MAX_SIZE ? maxSize : Long.MAX_VALUE;
  }

  /** Whether a limit has ended the call, so that nothing more should be tried. */
  public boolean isSpent() {
    return spent;
  }

  private DiagnosticException end(Diagnostic reason) {
    spent = true;
    return reason.toException();
  }

  /** Accounts for one step over some rows, and stops if the thread is interrupted. */
  public void tick(int rows, Span span) {
    work += (long) rows + WORK_PER_STEP;
    if (work < WORK_BETWEEN_CHECKS) {
      return;
    }
    work = 0;
    if (Thread.currentThread().isInterrupted()) {
      throw end(LimitErrors.interrupted(span));
    }
  }

  /** Returns a count of members as an int, if it is within the language's limit. */
  public static int count(double members, Span span) {
    if (members > MAX_SIZE) {
      throw LimitErrors.tooLarge(span, members, MAX_SIZE).toException();
    }
    return (int) members;
  }

  /** Accounts for members that are looked at but need not all be kept. */
  public int visit(double members, Span span) {
    int count = count(members, span);
    produced += count;
    if (produced > maxSize) {
      throw end(LimitErrors.overCap(span, maxSize));
    }
    return count;
  }

  /** Accounts for an array, before it is made. */
  public int allocate(double members, Span span) {
    int count = visit(members, span);
    requireRoom(count, 1, "member", span);
    return count;
  }

  /** Refuses things that the heap could not hold, if each weighs as much as some elements. */
  public static void requireRoom(int things, int weight, String noun, Span span) {
    if ((long) things * weight * BYTES_PER_ELEMENT > HEAP) {
      throw LimitErrors.noRoom(span, things, noun, HEAP).toException();
    }
  }

  public static void requireRoomToSolve(int variables) {
    if ((long) variables * BYTES_PER_FREE_VARIABLE > HEAP) {
      throw LimitErrors.noRoomToSolve(variables, HEAP, HEAP / BYTES_PER_FREE_VARIABLE)
          .toException();
    }
  }

  /** Enters one more level of an expression; pair it with {@link #ascend}. */
  public void descend(Span span) {
    tick(0, span);
    requireHeight(depth + 1, span);
    depth++;
  }

  public void ascend() {
    depth--;
  }

  public void requireHeight(int height, Span span) {
    if (height > MAX_HEIGHT) {
      throw end(LimitErrors.tooDeep(span, MAX_HEIGHT));
    }
  }

  public static void requireDummies(int dummies, Span span) {
    if (dummies > MAX_DUMMIES) {
      throw LimitErrors.tooManyDummies(span, MAX_DUMMIES).toException();
    }
  }

  /** Accounts for one operation in the body of a {@code def} that is being written out. */
  public void inline(Span call) {
    visit(1, call);
    if (++inlined > MAX_INLINED) {
      throw end(LimitErrors.inlinedTooMuch(call, MAX_INLINED));
    }
  }
}
