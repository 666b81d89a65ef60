package dev.orthant.dsl.resolve;

import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A resolved declaration. */
public sealed interface Entity {
  Header header();

  default String name() {
    return header().name();
  }

  default Indexing domain() {
    return header().domain();
  }

  /** What messages call it: "a param", "an objective". */
  default String kind() {
    if (this instanceof Defined defined) {
      return defined.role() == Role.VARIABLE ? "a defined variable" : "an objective";
    } else if (this instanceof Param) {
      return domain().arity() == 0 ? "a param" : "an indexed param";
    } else if (this instanceof Family) {
      return domain().arity() == 0 ? "a set" : "an indexed set";
    } else if (this instanceof Variable) {
      return "a variable";
    } else if (this instanceof DataTable) {
      return "a table";
    } else if (this instanceof Problem) {
      return "a problem";
    }
    return this instanceof Function ? "a function" : "a constraint";
  }

  default boolean isObjective() {
    return this instanceof Defined defined && defined.role() != Role.VARIABLE;
  }

  default void requireSubscripts(int count, @Nullable Span span) {
    header().requireSubscripts(count, span);
  }

  /** The error for a use that another kind of entity would allow. */
  default DiagnosticException misused(@Nullable Span span, String rule) {
    return DeclarationErrors.wrongKind(span, name(), kind(), rule, header().span()).toException();
  }

  /**
   * What every declaration has.
   *
   * @param name as declared, or for a nameless statement one that no text can spell
   * @param span of the name, or else of the statement's first word
   * @param domainMentions the names that the domain reads
   */
  record Header(String name, Span span, Indexing domain, Set<String> domainMentions) {
    void requireSubscripts(int count, @Nullable Span use) {
      int wanted = domain.arity();
      if (count != wanted) {
        throw NameErrors.subscriptCount(
                use, name, wanted, count, wanted == 0 ? span : domain.span())
            .toException();
      }
    }
  }

  /** An entity that has a number or a string for each member of its domain. */
  sealed interface Valued extends Entity {
    /** What an element is when nothing else gives it a value. */
    @Nullable ScalarTerm formula();

    /** Whether an element may be a string. */
    default boolean symbolic() {
      return false;
    }

    /** A reference to the element that the dummies of the domain select. */
    default ScalarTerm.Reference self(ScalarTerm.Suffix suffix, Span span) {
      List<ScalarTerm> subscripts = domain().dummies();
      return new ScalarTerm.Reference(name(), subscripts, suffix, Traits.of(span, subscripts));
    }
  }

  /**
   * A param.
   *
   * @param computed whether the formula is its value rather than its default
   * @param checks conditions over the domain, each with the span of the phrase that states it
   * @param checksStandAlone whether the checks read no name that the domain does not
   */
  record Param(
      Header header,
      @Nullable ScalarTerm formula,
      boolean computed,
      List<ScalarTerm> checks,
      boolean checksStandAlone,
      boolean symbolic)
      implements Valued {}

  /**
   * A variable, whose formula is its start.
   *
   * @param places where its phrases, such as {@code from} and {@code obj}, put it
   */
  record Variable(
      Header header,
      ScalarTerm formula,
      List<ScalarTerm> lower,
      List<ScalarTerm> upper,
      List<RowElements> places)
      implements Valued {}

  /** An element of a constraint or an objective, for each member of an indexing. */
  record RowElements(String row, Indexing indexing, List<ScalarTerm> subscripts, Span span) {}

  /** A defined variable or an objective. */
  record Defined(Header header, ScalarTerm formula, Role role) implements Valued {}

  enum Role {
    VARIABLE,
    MINIMIZE,
    MAXIMIZE
  }

  /** Each of the strays extends the domain by the members that break one {@code within}. */
  record Family(
      Header header,
      SetTerm.Shape shape,
      @Nullable SetTerm formula,
      boolean computed,
      List<Indexing> strays,
      @Nullable Ordering ordering)
      implements Entity {}

  /**
   * The order that {@code ordered by} puts the members of a set in.
   *
   * @param by the set whose order they take, or null if they ascend, with numbers before strings
   */
  record Ordering(@Nullable SetTerm by, Span span) {}

  /**
   * Rows, whose values are their duals. Unless it chains several comparisons, a constraint has one
   * part. One that is not made of {@code <=}, {@code >=} and {@code =} has none.
   *
   * @param formula the dual to start from
   * @param span the comparison
   */
  record Constraint(Header header, ScalarTerm formula, List<Part> parts, Span span)
      implements Valued {}

  /** A body that is at least each of some limits and at most each of others. */
  record Part(ScalarTerm body, List<ScalarTerm> lower, List<ScalarTerm> upper) {}

  /** A named problem, which lists the variables, constraints and objectives that take part. */
  record Problem(Header header, List<Member> members) implements Entity {}

  /** A whole name if there are no subscripts, and else its elements under some indexings. */
  record Member(String name, List<Indexing> indexings, List<ScalarTerm> subscripts, Span span) {}

  record Check(Header header, ScalarTerm condition) implements Entity {}

  record DataTable(Header header, Declaration.Table declaration) implements Entity {}

  record Function(Header header) implements Entity {}
}
