package dev.orthant.dsl.resolve;

import dev.orthant.ad.Operator;
import dev.orthant.grammar.Identifier;
import dev.orthant.grammar.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression whose value is a number or a string. Truth is 1 and falsehood is 0. */
public sealed interface Term extends Form {
  default boolean hasVariables() {
    return traits().variable() != null;
  }

  record Literal(double value, Traits traits) implements Term {}

  record Text(String value, Traits traits) implements Term {}

  /**
   * A dummy index.
   *
   * @param table the table whose rows it runs over, or the empty string
   * @param set the set that it alone runs over, if any
   */
  record Dummy(int slot, String table, @Nullable SetTerm set, Traits traits) implements Term {}

  /** An element of a param, a variable, a defined variable or an objective. */
  record Reference(String name, List<Term> subscripts, Suffix suffix, Traits traits)
      implements Term {}

  enum Suffix {
    VALUE,
    LOWER,
    UPPER,
    REDUCED_COST
  }

  record Cell(String table, Identifier column, Term row, Reading reading, Traits traits)
      implements Term {}

  /** How a cell's context wants it read. */
  enum Reading {
    NUMBER,
    TEXT,
    /** As text, of which an empty cell is the empty string. */
    TEXT_OR_EMPTY,
    EITHER
  }

  /** An operator of one argument. */
  record Apply(Operator operator, Term argument, Traits traits) implements Term {}

  /** Operators of two arguments, applied from left to right. */
  record Chain(Term first, List<Link> links, Traits traits) implements Term {}

  /** One step of a chain. Its span runs from the start of the chain. */
  record Link(Operator operator, Term operand, Span span) {}

  /** A comparison, which unlike arithmetic also takes strings. */
  record Compare(Operator operator, Term left, Term right, Traits traits) implements Term {}

  /** The value of the first case that holds. Nothing after that case is evaluated. */
  record Conditional(List<Case> cases, Term otherwise, Traits traits) implements Term {}

  record Case(Term condition, Term value) {}

  record Reduce(Reduction reduction, Indexing indexing, Term body, Traits traits) implements Term {}

  enum Reduction {
    SUM,
    PRODUCT,
    MIN,
    MAX,
    LOG_SUM_EXP
  }

  record LogSumExp(List<Term> arguments, Traits traits) implements Term {}

  /** A term with several users, such as an argument of a {@code def}. It is evaluated once. */
  record Shared(Term term, Traits traits) implements Term {}

  /** Strings joined. */
  record Join(List<Term> parts, Traits traits) implements Term {}

  record Card(SetTerm set, Traits traits) implements Term {}

  /** The rank of a tuple in a set, from 1. A stranger is an error if required, and else 0. */
  record Rank(List<Term> tuple, SetTerm set, boolean required, Traits traits) implements Term {}

  /** The member of a set that has a rank, which if {@code wraps} is taken modulo the size. */
  record Member(Term rank, SetTerm set, boolean wraps, Traits traits) implements Term {}
}
