package dev.orthant.dsl.resolve;

import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves names, with their subscripts, suffixes and cells. */
final class NameResolver {
  private final Resolver resolver;

  NameResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  ResolvedTerm reference(Expr.Reference reference, Scope scope) {
    String name = reference.name().text();
    Span span = reference.span();
    ResolvedTerm local = scope.find(name);
    if (local != null) {
      if (!reference.subscripts().isEmpty()) {
        throw NameErrors.subscriptedLocal(span, name, isRow(local)).toException();
      }
      return local instanceof ScalarTerm.Dummy dummy ? usedAt(dummy, span) : local;
    }
    if (resolver.catalog.declaration(name) == null && reference.subscripts().isEmpty()) {
      ScalarTerm predefined = predefined(name, scope, span);
      if (predefined != null) {
        return predefined;
      }
    }
    // A name that comes later in the text is resolved on top of this one, which takes stack.
    resolver.budget.descend(span);
    try {
      return declared(header(reference.name(), scope), reference, scope);
    } finally {
      resolver.budget.ascend();
    }
  }

  private @Nullable ScalarTerm predefined(String name, Scope scope, Span span) {
    if (name.equals("pi")) {
      return TermFactory.literal(Math.PI, span);
    }
    return resolver.atPoint
        ? resolver.lastSolve.named(name, span)
        : resolver.coefficients.sum(name, scope, span);
  }

  private ResolvedTerm declared(Entity.Header header, Expr.Reference reference, Scope scope) {
    String name = header.name();
    Span span = reference.span();
    Declaration declaration = resolver.catalog.declaration(name);
    if (declaration instanceof Declaration.Def) {
      throw NameErrors.uncalled(span, name).toException();
    }
    if (declaration instanceof Declaration.Problem) {
      throw NameErrors.problemAsValue(span, name).toException();
    }
    if (declaration instanceof Declaration.Constraint && !resolver.atPoint) {
      throw NameErrors.dualInDeclaration(span, name).toException();
    }
    if (declaration instanceof Declaration.Table && !reference.subscripts().isEmpty()) {
      throw NameErrors.subscriptedTable(span, name).toException();
    }
    List<ScalarTerm> subscripts = resolver.subscripts(reference.subscripts(), scope);
    header.requireSubscripts(subscripts.size(), span);
    Traits traits = Traits.of(span, subscripts);
    resolver.mentions.add(name);
    if (declaration instanceof Declaration.Table) {
      return new SetTerm.Rows(name, new SetTerm.Shape(List.of(name), false), traits);
    }
    if (declaration instanceof Declaration.Set) {
      return new SetTerm.Named(name, subscripts, resolver.catalog.shape(name), traits);
    }
    boolean data =
        declaration instanceof Declaration.Param || declaration instanceof Declaration.Constraint;
    Span variable = data ? null : span;
    return new ScalarTerm.Reference(
        name, subscripts, ScalarTerm.Suffix.VALUE, traits.withVariable(variable));
  }

  private static boolean isRow(@Nullable ResolvedTerm local) {
    return local instanceof ScalarTerm.Dummy dummy && !dummy.table().isEmpty();
  }

  private static ScalarTerm usedAt(ScalarTerm.Dummy dummy, Span span) {
    Traits traits = new Traits(span, dummy.traits().dummies(), null, 1);
    return new ScalarTerm.Dummy(dummy.slot(), dummy.table(), dummy.set(), traits);
  }

  Entity.Header header(Identifier name, Scope scope) {
    if (resolver.catalog.declaration(name.text()) == null) {
      throw unknown(name, scope).toException();
    }
    return resolver.catalog.header(name);
  }

  private Diagnostic unknown(Identifier name, Scope scope) {
    if (resolver.calls.isFunction(name.text())) {
      return NameErrors.uncalled(name.span(), name.text());
    }
    Span binder = resolver.sets.closedBinder(name.text());
    if (binder != null) {
      return NameErrors.dummyOutOfScope(name, binder);
    }
    List<String> known = scope.names();
    known.addAll(resolver.catalog.names());
    known.addAll(List.of("pi", "Infinity"));
    String nearest = Spelling.nearest(name.text(), known);
    Declaration declaration = nearest == null ? null : resolver.catalog.declaration(nearest);
    for (String local : nearest == null ? scope.names() : List.<String>of()) {
      if (isRow(scope.find(local))) {
        return NameErrors.bareColumn(name, local);
      }
    }
    return NameErrors.unknownName(name, nearest, declaration == null ? null : declaration.span());
  }

  ResolvedTerm field(Expr.Field field, Scope scope) {
    String owner = field.target().name().text();
    List<Expr> subscripts = field.target().subscripts();
    boolean table =
        !scope.has(owner) && resolver.catalog.declaration(owner) instanceof Declaration.Table;
    if (table && subscripts.size() == 1) {
      ScalarTerm row =
          resolver.data(resolver.number(subscripts.get(0), scope), "the number of a row");
      return cell(owner, row, field);
    }
    ResolvedTerm target = reference(field.target(), scope);
    Identifier name = field.field();
    if (target instanceof ScalarTerm.Dummy row && !row.table().isEmpty()) {
      return cell(row.table(), row, field);
    }
    if (target instanceof ScalarTerm.Reference reference
        && (reference.hasVariables() || isConstraint(reference.name()))) {
      ScalarTerm.Suffix suffix = suffix(reference.name(), field);
      Traits traits = Traits.of(field.span(), reference.subscripts());
      return suffix == ScalarTerm.Suffix.VALUE
          ? reference
          : new ScalarTerm.Reference(reference.name(), reference.subscripts(), suffix, traits);
    }
    if (resolver.calls.isChecking() && scope.has(owner)) {
      return new ResolvedTerm.Unknown(Traits.leaf(field.span()));
    }
    throw NameErrors.notARow(field.span(), owner, name.text(), target instanceof SetTerm.Rows)
        .toException();
  }

  private ScalarTerm cell(String table, ScalarTerm row, Expr.Field field) {
    resolver.mentions.add(table);
    if (!resolver.atPoint) {
      resolver.catalog.useColumn(table, field.field().text());
    }
    Traits traits = Traits.of(field.span(), List.of(row));
    return new ScalarTerm.Cell(table, field.field(), row, ScalarTerm.Reading.EITHER, traits);
  }

  private boolean isConstraint(String name) {
    return resolver.catalog.declaration(name) instanceof Declaration.Constraint;
  }

  ScalarTerm.Suffix suffix(String name, Expr.Field field) {
    return isConstraint(name) ? rowSuffix(field.field()) : variableSuffix(name, field);
  }

  private static ScalarTerm.Suffix rowSuffix(Identifier suffix) {
    return switch (suffix.text()) {
      case "dual" -> ScalarTerm.Suffix.VALUE;
      case "body", "val" -> ScalarTerm.Suffix.BODY;
      case "slack" -> ScalarTerm.Suffix.SLACK;
      case "lb" -> ScalarTerm.Suffix.LOWER;
      case "ub" -> ScalarTerm.Suffix.UPPER;
      default -> throw NameErrors.unknownRowSuffix(suffix).toException();
    };
  }

  private ScalarTerm.Suffix variableSuffix(String variable, Expr.Field field) {
    ScalarTerm.Suffix suffix =
        switch (field.field().text()) {
          case "val" -> ScalarTerm.Suffix.VALUE;
          case "lb" -> ScalarTerm.Suffix.LOWER;
          case "ub" -> ScalarTerm.Suffix.UPPER;
          case "slack" -> ScalarTerm.Suffix.SLACK;
          case "rc", "dual" -> ScalarTerm.Suffix.REDUCED_COST;
          default -> throw NameErrors.unknownSuffix(field.field()).toException();
        };
    if (suffix == ScalarTerm.Suffix.VALUE) {
      return suffix;
    }
    if (!resolver.atPoint) {
      throw NameErrors.suffixInDeclaration(field.span(), field.field().text()).toException();
    }
    if (!(resolver.catalog.entity(variable) instanceof Entity.Variable)) {
      throw NameErrors.suffixOfDefined(field.span(), variable).toException();
    }
    return suffix;
  }
}
