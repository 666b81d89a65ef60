package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.NetworkErrors;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Models written by columns, as networks are: each variable or arc says in which constraints and
 * objectives it stands. Such a row speaks of their sum as {@code to_come} or {@code net_in}, and of
 * its negative as {@code net_out}. For {@code arc x {(i, j) in E} from N[i], to N[j]}, in the node
 * {@code N[k]},
 *
 * <pre>
 * net_in = sum {(i, j) in E: j = k} x[i, j] - sum {(i, j) in E: i = k} x[i, j]
 * </pre>
 */
final class Coefficients {
  private static final String TO_COME = "to_come";
  static final Set<String> SUMS = Set.of(TO_COME, "net_in", "net_out");

  private final Resolver resolver;

  /** The constraint or objective that is being resolved, if one is. */
  private Entity.@Nullable Header row;

  private boolean summed;

  Coefficients(Resolver resolver) {
    this.resolver = resolver;
  }

  static List<Attribute.Coefficient> in(Declaration declaration) {
    List<Attribute.Coefficient> phrases = new ArrayList<>();
    if (declaration instanceof Declaration.Var variable) {
      for (Attribute attribute : variable.attributes()) {
        if (attribute instanceof Attribute.Coefficient phrase) {
          phrases.add(phrase);
        }
      }
    }
    return phrases;
  }

  /** In {@code minimize Cost;} the word is a name, not a formula, if variables give it terms. */
  static Declaration named(Declaration declaration, List<Declaration> beside) {
    if (!(declaration instanceof Declaration.Objective objective
        && objective.name() == null
        && objective.body() instanceof Expr.Reference word
        && word.subscripts().isEmpty())) {
      return declaration;
    }
    boolean hasTerms = false;
    for (Declaration other : beside) {
      if (other.name() != null && other.name().text().equals(word.name().text())) {
        return declaration;
      }
      hasTerms |= phraseFor(word.name().text(), other) != null;
    }
    return hasTerms
        ? new Declaration.Objective(
            objective.maximize(),
            word.name(),
            null,
            new Expr.Numeral(0, word.span()),
            objective.span())
        : declaration;
  }

  private static Attribute.@Nullable Coefficient phraseFor(String row, Declaration variable) {
    for (Attribute.Coefficient phrase : in(variable)) {
      if (phrase.row().name().text().equals(row)) {
        return phrase;
      }
    }
    return null;
  }

  /** Checks a variable's phrase, and returns the elements of the row that it names. */
  Entity.RowElements place(Attribute.Coefficient phrase, Scope scope) {
    Entity.Header target = resolver.names.header(phrase.row().name(), Scope.EMPTY);
    Declaration declared = resolver.catalog.declaration(target.name());
    if (!(declared instanceof Declaration.Constraint
        || declared instanceof Declaration.Objective)) {
      throw NetworkErrors.notARow(phrase.row().name()).toException();
    }
    Resolver.Inside inside = resolver.indexing(phrase.indexing(), scope, phrase.span());
    List<ScalarTerm> subscripts = resolver.subscripts(phrase.row().subscripts(), inside.scope());
    target.requireSubscripts(subscripts.size(), phrase.row().span());
    target.requireSubscripts(phrase.row().subscripts().size(), phrase.row().span());
    factor(phrase, inside.scope());
    return new Entity.RowElements(
        target.name(), inside.indexing(), subscripts, phrase.row().span());
  }

  /** Lets the names of the sum be used in a constraint or an objective. */
  void begin(Entity.Header header) {
    row = header;
  }

  /** The sum that an undeclared word stands for, or null if it stands for none. */
  @Nullable ScalarTerm sum(String word, Scope scope, Span span) {
    if (row == null || !SUMS.contains(word)) {
      return null;
    }
    summed = true;
    List<ScalarTerm.Link> links = new ArrayList<>();
    for (Declaration variable : resolver.catalog.columnwise()) {
      for (Attribute.Coefficient phrase : in(variable)) {
        if (phrase.row().name().text().equals(row.name())
            && phrase.row().subscripts().size() == row.domain().arity()) {
          Operator sign =
              phrase.negated() == word.equals("net_out") ? Operator.ADD : Operator.SUBTRACT;
          links.add(
              new ScalarTerm.Link(
                  sign, terms((Declaration.Var) variable, phrase, row, scope), span));
        }
      }
    }
    return TermFactory.chain(TermFactory.literal(0, span), links, span);
  }

  /** An objective takes its variables' terms even if it does not mention them. */
  ScalarTerm finishObjective(ScalarTerm body, Scope scope) {
    ScalarTerm rest = unsummed() == null ? null : sum(TO_COME, scope, body.span());
    return rest == null ? body : TermFactory.apply(Operator.ADD, body, rest, body.span());
  }

  /** A constraint must say on which side its variables' terms go. */
  void finishConstraint() {
    Attribute.Coefficient phrase = unsummed();
    if (row != null && phrase != null) {
      throw NetworkErrors.noPlaceForTerms(row.span(), row.name(), phrase.span()).toException();
    }
  }

  private Attribute.@Nullable Coefficient unsummed() {
    for (Declaration variable : resolver.catalog.columnwise()) {
      Attribute.Coefficient phrase = summed || row == null ? null : phraseFor(row.name(), variable);
      if (phrase != null) {
        return phrase;
      }
    }
    return null;
  }

  /** The sum of factor*variable over the elements whose phrase names the row's element. */
  private ScalarTerm terms(
      Declaration.Var variable, Attribute.Coefficient phrase, Entity.Header row, Scope outer) {
    Span span = phrase.span();
    Scope scope = outer.called();
    List<Expr> matches = new ArrayList<>();
    for (Expr subscript : phrase.row().subscripts()) {
      String own = "#row" + matches.size();
      scope = scope.withArgument(own, row.domain().dummies().get(matches.size()));
      matches.add(
          new Expr.Comparison(List.of(subscript, word(own, span)), List.of(Relation.EQUAL), span));
    }
    // The match goes on the variable's own indexing where it can, so that it is found by a join.
    Expr.Indexing each = phrase.indexing();
    boolean nested = each != null && !each.entries().isEmpty();
    if (each != null && !nested && each.condition() != null) {
      matches.add(0, each.condition());
    }
    Resolver.Inside elements =
        resolver.indexing(
            where(variable.indexing(), nested ? List.of() : matches, span), scope, span);
    Resolver.Inside places =
        resolver.indexing(nested ? where(each, matches, span) : null, elements.scope(), span);
    List<ScalarTerm> subscripts = elements.indexing().dummies();
    resolver.mentions.add(variable.name().text());
    ScalarTerm term =
        new ScalarTerm.Reference(
            variable.name().text(),
            subscripts,
            ScalarTerm.Suffix.VALUE,
            Traits.of(span, subscripts).withVariable(span));
    ScalarTerm factor = factor(phrase, places.scope());
    term = factor == null ? term : TermFactory.apply(Operator.MULTIPLY, factor, term, span);
    term =
        nested ? TermFactory.reduce(ScalarTerm.Reduction.SUM, places.indexing(), term, span) : term;
    return TermFactory.reduce(ScalarTerm.Reduction.SUM, elements.indexing(), term, span);
  }

  private @Nullable ScalarTerm factor(Attribute.Coefficient phrase, Scope scope) {
    Expr factor = phrase.factor();
    return factor == null ? null : resolver.data(resolver.number(factor, scope), "a coefficient");
  }

  /** An indexing with some more conditions. */
  private static Expr.@Nullable Indexing where(
      Expr.@Nullable Indexing indexing, List<Expr> conditions, Span span) {
    if (conditions.isEmpty()) {
      return indexing;
    }
    List<Expr> all = new ArrayList<>(conditions);
    if (indexing != null && indexing.condition() != null) {
      all.add(0, indexing.condition());
    }
    Expr condition = all.size() == 1 ? all.get(0) : new Expr.And(all, span);
    return new Expr.Indexing(indexing == null ? List.of() : indexing.entries(), condition, span);
  }

  private static Expr word(String text, Span span) {
    return new Expr.Reference(new Identifier(text, span), List.of(), span);
  }
}
