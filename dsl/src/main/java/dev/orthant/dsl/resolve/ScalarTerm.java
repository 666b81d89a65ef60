package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression whose value is a number or a string. Truth is 1 and falsehood is 0. */
public sealed interface ScalarTerm extends ResolvedTerm {
  default boolean hasVariables() {
    return traits().variable() != null;
  }

  record Literal(double value, Traits traits) implements ScalarTerm {}

  record Text(String value, Traits traits) implements ScalarTerm {}

  /**
   * A dummy index.
   *
   * @param table the table whose rows it runs over, or the empty string
   * @param set the set that it alone runs over, if any
   */
  record Dummy(int slot, String table, @Nullable SetTerm set, Traits traits)
      implements ScalarTerm {}

  /** An element of a param, a variable, a defined variable or an objective, or a dual. */
  record Reference(String name, List<ScalarTerm> subscripts, Suffix suffix, Traits traits)
      implements ScalarTerm {}

  enum Suffix {
    VALUE,
    LOWER,
    UPPER,
    REDUCED_COST,
    BODY,
    SLACK
  }

  record Cell(String table, Identifier column, ScalarTerm row, Reading reading, Traits traits)
      implements ScalarTerm {}

  /** How a cell's context wants it read. */
  enum Reading {
    NUMBER,
    TEXT,
    /** As text, of which an empty cell is the empty string. */
    TEXT_OR_EMPTY,
    EITHER
  }

  /** An operator of one argument. */
  record Apply(Operator operator, ScalarTerm argument, Traits traits) implements ScalarTerm {}

  /** Operators of two arguments, applied from left to right. */
  record Chain(ScalarTerm first, List<Link> links, Traits traits) implements ScalarTerm {}

  /** One step of a chain. Its span runs from the start of the chain. */
  record Link(Operator operator, ScalarTerm operand, Span span) {}

  /** A comparison, which unlike arithmetic also takes strings. */
  record Compare(Operator operator, ScalarTerm left, ScalarTerm right, Traits traits)
      implements ScalarTerm {}

  /** The value of the first case that holds. Nothing after that case is evaluated. */
  record Conditional(List<Case> cases, ScalarTerm otherwise, Traits traits) implements ScalarTerm {}

  record Case(ScalarTerm condition, ScalarTerm value) {}

  record Reduce(Reduction reduction, Indexing indexing, ScalarTerm body, Traits traits)
      implements ScalarTerm {}

  enum Reduction {
    SUM,
    PRODUCT,
    MIN,
    MAX,
    LOG_SUM_EXP
  }

  record LogSumExp(List<ScalarTerm> arguments, Traits traits) implements ScalarTerm {}

  /** A term with several users, such as an argument of a {@code def}. It is evaluated once. */
  record Shared(ScalarTerm term, Traits traits) implements ScalarTerm {}

  /** Strings joined. */
  record Join(List<ScalarTerm> parts, Traits traits) implements ScalarTerm {}

  record StringCall(StringFunction function, List<ScalarTerm> arguments, Traits traits)
      implements ScalarTerm {}

  /**
   * A random number for each combination of the dummies in force.
   *
   * @param owner the declaration that it stands in, or null in a command
   * @param ordinal which of that declaration's draws it is
   */
  record Draw(
      Distribution distribution,
      List<ScalarTerm> parameters,
      @Nullable String owner,
      int ordinal,
      Traits traits)
      implements ScalarTerm {}

  /**
   * A number that follows from the lists of a piecewise-linear term.
   *
   * @param kink which kink is meant, from 1, if the datum is of one
   */
  record Piece(Pieces pieces, PieceDatum datum, ScalarTerm kink, Traits traits)
      implements ScalarTerm {}

  /** Two lists, and the mask of the dummies that they depend on. */
  record Pieces(List<ListPart> breakpoints, List<ListPart> slopes, long dummies) {}

  /** One number, or one for each member of some nested indexings. */
  record ListPart(List<Indexing> indexings, ScalarTerm value) {}

  enum PieceDatum {
    KINKS,
    FIRST_SLOPE,
    BREAKPOINT,
    JUMP
  }

  record Card(SetTerm set, Traits traits) implements ScalarTerm {}

  /** The rank of a tuple in a set, from 1. A stranger is an error if required, and else 0. */
  record Rank(List<ScalarTerm> tuple, SetTerm set, boolean required, Traits traits)
      implements ScalarTerm {}

  /** The member of a set that has a rank, which if {@code wraps} is taken modulo the size. */
  record Member(ScalarTerm rank, SetTerm set, boolean wraps, Traits traits) implements ScalarTerm {}
}
