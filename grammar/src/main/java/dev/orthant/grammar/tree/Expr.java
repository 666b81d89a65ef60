package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression: a number, a string, a truth value, a tuple or a set. The syntax does not tell
 * which. Runs of operators of one precedence are flat, so the depth of a tree is bounded by the
 * limit on nesting, however long the text is. Parentheses leave no node.
 */
public sealed interface Expr {
  Span span();

  /** An unsigned number, or {@code Infinity}. */
  record Numeral(double value, Span span) implements Expr {}

  /** A quoted string, without its quotes. */
  record Text(String value, Span span) implements Expr {}

  /** {@code x}, or {@code x[i, j]}. */
  record Reference(Identifier name, List<Expr> subscripts, Span span) implements Expr {}

  /** A cell {@code r.count} or {@code r."time (s)"}, or a suffix {@code x[i].lb}. */
  record Field(Reference target, Identifier field, Span span) implements Expr {}

  /** {@code f(a, b)}, for a built-in function or a {@code def}. */
  record Call(Identifier function, List<Expr> arguments, Span span) implements Expr {}

  /** {@code -e}. A unary plus leaves no node. */
  record Negation(Expr operand, Span span) implements Expr {}

  /** {@code a ^ b} or {@code a ** b}. */
  record Power(Expr base, Expr exponent, Span span) implements Expr {}

  /** A run of {@code + - less}, grouped to the left. The first term's operator is {@code PLUS}. */
  record Sum(List<Term> terms, Span span) implements Expr {}

  record Term(AddOperator operator, Expr operand) {}

  enum AddOperator {
    PLUS,
    MINUS,
    /** {@code a less b} is max(a - b, 0). */
    LESS
  }

  /** A run of {@code * / div mod}, grouped to the left. The first operator is {@code TIMES}. */
  record Product(List<Factor> factors, Span span) implements Expr {}

  record Factor(MultiplyOperator operator, Expr operand) {}

  enum MultiplyOperator {
    TIMES,
    DIVIDE,
    DIV,
    MOD
  }

  /** {@code a & b & c}: strings joined. */
  record Concatenation(List<Expr> parts, Span span) implements Expr {}

  /** {@code sum {i in S} body} and its kin. */
  record Iterated(Reduction reduction, Indexing indexing, Expr body, Span span) implements Expr {}

  enum Reduction {
    SUM,
    PROD,
    MIN,
    MAX,
    LOGSUMEXP,
    EXISTS,
    FORALL,
    SETOF,
    UNION,
    INTER
  }

  /** {@code if a then b else if c then d else e}, with one branch for each {@code if}. */
  record Conditional(List<Branch> branches, @Nullable Expr otherwise, Span span) implements Expr {}

  record Branch(Expr condition, Expr value) {}

  /** {@code a <= b < c}: one relation fewer than operands. */
  record Comparison(List<Expr> operands, List<Relation> relations, Span span) implements Expr {}

  record And(List<Expr> operands, Span span) implements Expr {}

  record Or(List<Expr> operands, Span span) implements Expr {}

  /** {@code not e}; also {@code a not in S} and {@code A not within B}, around the plain test. */
  record Not(Expr operand, Span span) implements Expr {}

  /** {@code element in set}. */
  record Membership(Expr element, Expr set, Span span) implements Expr {}

  /** {@code subset within set}. */
  record Subset(Expr subset, Expr set, Span span) implements Expr {}

  /** {@code (a, b)}, with at least two components; from three up, also in square brackets. */
  record Tuple(List<Expr> components, Span span) implements Expr {}

  /** {@code from..to by step}. */
  record Range(Expr from, Expr to, @Nullable Expr step, Span span) implements Expr {}

  /** {@code [lower, upper]}: the reals between. After {@code in}, a round bracket opens an end. */
  record Interval(Expr lower, Expr upper, boolean lowerOpen, boolean upperOpen, Span span)
      implements Expr {}

  /**
   * {@code <<breakpoints; slopes>> argument}, or {@code <<…>> (argument, zero)}. An item of either
   * list may be an {@link Each}.
   *
   * @param zero where the term is 0, if that is not at 0
   */
  record Piecewise(
      List<Expr> breakpoints, List<Expr> slopes, Expr argument, @Nullable Expr zero, Span span)
      implements Expr {}

  /** {@code {i in S} body} in a list: one item for each member. It stands nowhere else. */
  record Each(List<Indexing> indexings, Expr body, Span span) implements Expr {}

  /**
   * A run of set operators of one precedence, grouped to the left: one operator fewer than
   * operands. {@code cross} binds tightest, then {@code inter}, then the rest.
   */
  record SetOperation(List<Expr> operands, List<SetOperator> operators, Span span)
      implements Expr {}

  enum SetOperator {
    UNION,
    DIFF,
    SYMDIFF,
    INTER,
    CROSS
  }

  /**
   * Anything in braces: {@code {i in S, (j, k) in T: condition}}, {@code {1..n, S}}, {@code {}},
   * and the listed set {@code {1, 'a', (2, 3)}}. Only the types of the entries tell a list of
   * members from a product of sets. {@code {if c}} has a condition and no entries.
   */
  record Indexing(List<Entry> entries, @Nullable Expr condition, Span span) implements Expr {}

  /**
   * One entry of an indexing.
   *
   * @param pattern what stands before {@code in}, one expression per component, or nothing. A bare
   *     name that is not yet in scope is a new dummy; anything else selects a slice.
   * @param value the set, or with no pattern possibly a listed member
   */
  record Entry(List<Expr> pattern, Expr value) {}
}
