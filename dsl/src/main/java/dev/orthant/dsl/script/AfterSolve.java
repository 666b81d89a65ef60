package dev.orthant.dsl.script;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.LastSolve;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * MathProg's reports: after a {@code solve}, a param, a set or a check may use variables. Each is
 * then computed once, at the current point, as by {@code let}.
 */
final class AfterSolve {
  private AfterSolve() {}

  /** Whether a declaration names a variable or a row, and cannot be taken as it stands. */
  static boolean isReport(Declaration declaration, List<Declaration> pending, Context context) {
    if (context.state().lastSolve().equals(LastSolve.NONE)
        || !(declaration instanceof Declaration.Check || assignment(declaration) != null)
        || !namesSolution(declaration, context.catalog())) {
      return false;
    }
    List<Declaration> together = new ArrayList<>(pending);
    together.add(declaration);
    try {
      context.catalog().plus(together, true, context.budget());
      return false;
    } catch (DiagnosticException usesVariables) {
      return true;
    }
  }

  private static boolean namesSolution(Declaration declaration, Catalog catalog) {
    for (Tokens.Token token : Tokens.of(Source.of("", declaration.text()), false)) {
      Declaration named = catalog.declaration(token.span().text());
      if (named instanceof Declaration.Var
          || named instanceof Declaration.Objective
          || named instanceof Declaration.Constraint) {
        return true;
      }
    }
    return false;
  }

  static void check(Declaration.Check check, Locals locals, Context context) {
    Expr.Indexing indexing = check.indexing();
    for (Locals member : indexing == null ? List.of(locals) : locals.each(indexing, context)) {
      if (!member.holds(check.condition(), context)) {
        throw DataErrors.failedStatement(check.condition().span(), context.where(member.row(), 0))
            .toException();
      }
    }
  }

  /** A param or a set as its declaration with no value, and then a {@code let}. */
  static List<Statement> split(Declaration declaration) {
    Attribute.Assign assignment = Objects.requireNonNull(assignment(declaration));
    Span whole = declaration.span();
    String text = declaration.text();
    String valueless =
        text.substring(0, assignment.span().start() - whole.start())
            + text.substring(assignment.span().end() - whole.start());
    Identifier name = Objects.requireNonNull(declaration.name());
    Expr.Indexing indexing = Catalog.indexingOf(declaration);
    List<Expr> dummies = new ArrayList<>();
    for (Expr.Entry entry : indexing == null ? List.<Expr.Entry>of() : indexing.entries()) {
      if (entry.pattern().isEmpty()) {
        throw DeclarationErrors.reportNeedsIndex(entry.value().span()).toException();
      }
      dummies.addAll(entry.pattern());
    }
    return List.of(
        Syntax.parse(whole.source().withText(valueless, whole.line())).get(0),
        new Command.Let(
            indexing, new Expr.Reference(name, dummies, name.span()), assignment.value(), whole));
  }

  private static Attribute.@Nullable Assign assignment(Declaration declaration) {
    List<Attribute> attributes =
        declaration instanceof Declaration.Param param
            ? param.attributes()
            : declaration instanceof Declaration.Set set ? set.attributes() : List.of();
    for (Attribute attribute : attributes) {
      if (attribute instanceof Attribute.Assign assign) {
        return assign;
      }
    }
    return null;
  }
}
