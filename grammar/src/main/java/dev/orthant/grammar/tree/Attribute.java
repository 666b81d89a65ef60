package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;
import org.jspecify.annotations.Nullable;

/** A phrase of a {@code param}, {@code set} or {@code var}. Any parses in any of the three. */
public sealed interface Attribute {
  Span span();

  /** {@code := e}: the value of a param or set, the start of a variable. */
  record Assign(Expr value, Span span) implements Attribute {}

  /** {@code = e}: the value of a param or set, the definition of a variable. */
  record Define(Expr value, Span span) implements Attribute {}

  /** {@code default e}. */
  record Default(Expr value, Span span) implements Attribute {}

  /** {@code >= e} and the like: a check or a bound. {@code EQUAL} is written {@code ==}. */
  record Compare(Relation relation, Expr value, Span span) implements Attribute {}

  /** {@code in S} or {@code in [a, b]}. */
  record In(Expr set, Span span) implements Attribute {}

  /** {@code within S}. */
  record Within(Expr set, Span span) implements Attribute {}

  /** {@code dimen 2}. */
  record Dimen(Expr dimension, Span span) implements Attribute {}

  /** {@code ordered} or {@code circular}, with or without {@code by S}. */
  record Ordered(boolean circular, @Nullable Expr by, Span span) implements Attribute {}

  /** {@code integer}, {@code binary} (also spelled {@code logical}) or {@code symbolic}. */
  record Typed(Type type, Span span) implements Attribute {}

  /**
   * A variable's place in a constraint or an objective: {@code coeff {indexing} row factor}, or the
   * same with {@code obj} or {@code to}, or with {@code from}, which turns the sign.
   */
  record Coefficient(
      boolean negated,
      Expr.@Nullable Indexing indexing,
      Expr.Reference row,
      @Nullable Expr factor,
      Span span)
      implements Attribute {}

  enum Type {
    INTEGER,
    BINARY,
    SYMBOLIC
  }
}
