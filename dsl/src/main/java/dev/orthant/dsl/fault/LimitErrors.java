package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.grouped;
import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model that asks for too much, or for a file that it cannot have. */
public final class LimitErrors {
  private static final String MORE_HEAP = "make the model smaller, or give Java more with -Xmx";

  private LimitErrors() {}

  static Diagnostic tooLarge(Span span, double members, long limit) {
    String size = Double.isInfinite(members) ? "infinitely many" : grouped(members);
    return error(span, "this set is too large: it has " + size + " members")
        .withHint("the limit is " + grouped((double) limit));
  }

  static Diagnostic noRoom(Span span, int things, String noun, long heap) {
    String room = grouped((double) (heap >> 20)) + " MB of memory";
    return error(
            span, "this is too large: " + Phrases.count(things, noun) + " do not fit in " + room)
        .withHint(MORE_HEAP);
  }

  static Diagnostic noRoomToSolve(int variables, long heap, long most) {
    String room = grouped((double) (heap >> 20)) + " MB of memory holds " + grouped((double) most);
    return error(
            null,
            "the model is too large to solve: it has "
                + Phrases.count(variables, "variable")
                + ", and "
                + room)
        .withHint(MORE_HEAP);
  }

  public static Diagnostic overCap(Span span, long cap) {
    String limit = "the size limit of " + grouped((double) cap) + " members, values and terms";
    return error(span, "the model is too large: here it passes " + limit);
  }

  public static Diagnostic outOfTime(@Nullable Span span, Duration limit) {
    String seconds = Phrases.rounded(limit.getSeconds() + limit.getNano() / 1e9);
    return error(span, "compiling took longer than the time limit of " + seconds + " s");
  }

  static Diagnostic interrupted(@Nullable Span span) {
    return error(span, "interrupted");
  }

  static Diagnostic tooDeep(Span span, int limit) {
    return error(span, "this expression is nested more than " + limit + " operations deep")
        .withHint("that counts the body of each def; name a part of it, as in var part = ...;");
  }

  static Diagnostic tooManyDummies(Span span, int limit) {
    return error(span, "more than " + limit + " indices are in force here");
  }

  static Diagnostic inlinedTooMuch(Span call, int limit) {
    return error(call, "writing out each def takes more than " + grouped(limit) + " operations")
        .withHint("a def is copied at every call; a defined variable (var y = ...;) is shared");
  }

  public static Diagnostic textTooLong(Span span) {
    return error(
        span, "this string is longer than " + grouped(WorkLimits.MAX_TEXT) + " characters");
  }

  public static Diagnostic includesTooDeep(Span span) {
    return error(span, "files include each other more than " + WorkLimits.MAX_INCLUDES + " deep");
  }

  public static Diagnostic cyclicInclude(Span span, List<String> files) {
    return error(span, "'" + files.get(0) + "' includes itself").withHint(Phrases.loop(files));
  }

  public static Diagnostic filesForbidden(Expr.Text file) {
    return error(file.span(), "cannot read '" + file.value() + "': this model may not read files")
        .withHint("grant it a folder with ModelOptions.withFolder, or bind the data from Java");
  }

  public static Diagnostic outsideFolder(Expr.Text file) {
    String cause = "it is outside the folder that this model may read";
    return error(file.span(), "cannot read '" + file.value() + "': " + cause);
  }

  public static Diagnostic badPath(Expr.Text file) {
    return error(file.span(), "this is not a possible name for a file");
  }

  /** The place is null if it is not to be revealed. */
  public static Diagnostic noSuchFile(
      Expr.Text file, boolean folder, @Nullable Path place, @Nullable String nearest) {
    String hint = place == null ? "" : "looked for " + place;
    hint = nearest == null ? hint : "did you mean '" + nearest + "'?";
    String cause = folder ? "it is a folder" : "there is no such file";
    return error(file.span(), "cannot read '" + file.value() + "': " + cause)
        .withHint(folder ? "" : hint);
  }

  public static Diagnostic unreadable(Expr.Text file, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return error(file.span(), "cannot read '" + file.value() + "': " + reason);
  }
}
