package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.AttributeContext;
import dev.orthant.grammar.antlr.OrthantParser.CheckContext;
import dev.orthant.grammar.antlr.OrthantParser.ConstraintContext;
import dev.orthant.grammar.antlr.OrthantParser.DeclarationContext;
import dev.orthant.grammar.antlr.OrthantParser.DefContext;
import dev.orthant.grammar.antlr.OrthantParser.EntityContext;
import dev.orthant.grammar.antlr.OrthantParser.LabelContext;
import dev.orthant.grammar.antlr.OrthantParser.MemberContext;
import dev.orthant.grammar.antlr.OrthantParser.MembersContext;
import dev.orthant.grammar.antlr.OrthantParser.NamesContext;
import dev.orthant.grammar.antlr.OrthantParser.ObjectiveContext;
import dev.orthant.grammar.antlr.OrthantParser.ProblemContext;
import dev.orthant.grammar.antlr.OrthantParser.TableContext;
import dev.orthant.grammar.antlr.OrthantParser.TableOptionContext;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.Indexing;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds declarations from their parse trees. */
final class Declarations {
  private Declarations() {}

  static Declaration build(DeclarationContext rule) {
    Span span = Lexeme.span(rule);
    if (rule instanceof EntityContext entity) {
      return entity(entity, span);
    } else if (rule instanceof ObjectiveContext objective) {
      return objective(objective, span);
    } else if (rule instanceof ConstraintContext constraint) {
      List<Expr> parts = Folded.allIn(rule);
      return new Declaration.Constraint(
          Lexeme.of(constraint.LABEL()).identifier(),
          Primaries.optionalIndexing(constraint.braces()),
          parts.size() > 1 ? parts.get(0) : null,
          parts.get(parts.size() - 1),
          span);
    } else if (rule instanceof ProblemContext problem) {
      LabelContext label = problem.label();
      return new Declaration.Problem(
          Lexeme.first(label).identifier(),
          Primaries.optionalIndexing(label.braces()),
          members(problem.members(), List.of()),
          span);
    } else if (rule instanceof DefContext def) {
      Identifier name = Lexeme.of(def.NAME()).identifier();
      return new Declaration.Def(name, names(def.names()), Folded.in(rule), span);
    } else if (rule instanceof TableContext table) {
      return table(table, span);
    }
    Indexing indexing = Primaries.optionalIndexing(((CheckContext) rule).braces());
    return new Declaration.Check(indexing, Folded.in(rule), span);
  }

  static List<Identifier> names(@Nullable NamesContext rule) {
    List<Identifier> names = new ArrayList<>();
    if (rule != null) {
      for (TerminalNode name : rule.NAME()) {
        names.add(Lexeme.of(name).identifier());
      }
    }
    return List.copyOf(names);
  }

  private static List<Declaration.Member> members(
      @Nullable MembersContext rule, List<Indexing> outer) {
    List<Declaration.Member> members = new ArrayList<>();
    for (MemberContext member : rule == null ? List.<MemberContext>of() : rule.member()) {
      List<Indexing> indexings = new ArrayList<>(outer);
      if (member.braces() != null) {
        indexings.add(Primaries.indexing(member.braces()));
      }
      if (member.reference() == null) {
        members.addAll(members(member.members(), indexings));
      } else {
        members.add(
            new Declaration.Member(
                List.copyOf(indexings), Primaries.reference(member.reference())));
      }
    }
    return List.copyOf(members);
  }

  private static Declaration objective(ObjectiveContext rule, Span span) {
    LabelContext label = rule.label();
    if (label == null
        && Folded.in(rule) instanceof Expr.Comparison equation
        && equation.relations().get(0) == Relation.EQUAL) {
      throw SyntaxErrors.objectiveNeedsColon(equation.operands().get(0).span()).toException();
    }
    return new Declaration.Objective(
        rule.sense.getType() == MAXIMIZE,
        label == null ? null : Lexeme.first(label).identifier(),
        label == null ? null : Primaries.optionalIndexing(label.braces()),
        Folded.in(rule),
        span);
  }

  private static Declaration table(TableContext rule, Span span) {
    Expr.Text file = null;
    List<Declaration.TableOption> options = new ArrayList<>();
    Set<String> given = new HashSet<>();
    for (TableOptionContext option : rule.tableOption()) {
      Lexeme word = Lexeme.first(option);
      Lexeme setting = (Lexeme) option.setting;
      if (!given.add(word.getText())) {
        throw SyntaxErrors.repeatedTableOption(word.span()).toException();
      } else if (word.is("from")) {
        if (!setting.is(STRING)) {
          throw SyntaxErrors.fileNeedsQuotes(setting.span()).toException();
        }
        file = setting.literal();
      } else if (!word.is("skip")) {
        options.add(new Declaration.TableOption(word.identifier(), setting.literal()));
      } else if (!setting.is("missing")) {
        throw SyntaxErrors.badSkip(setting.span()).toException();
      }
    }
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    return new Declaration.Table(name, file, List.copyOf(options), given.contains("skip"), span);
  }

  private static Declaration entity(EntityContext rule, Span span) {
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    Indexing indexing = Primaries.optionalIndexing(rule.braces());
    List<Attribute> phrases = new ArrayList<>();
    for (AttributeContext phrase : rule.attribute()) {
      phrases.add(attribute(phrase));
    }
    List<Attribute> attributes = List.copyOf(phrases);
    return switch (rule.kind.getType()) {
      case PARAM -> new Declaration.Param(name, indexing, attributes, span);
      case SET -> new Declaration.Set(name, indexing, attributes, span);
      default -> new Declaration.Var(name, indexing, attributes, span);
    };
  }

  private static Attribute attribute(AttributeContext rule) {
    Lexeme first = Lexeme.first(rule);
    Span span = Lexeme.span(rule);
    return switch (first.getType()) {
      case ASSIGN -> new Attribute.Assign(Folded.in(rule), span);
      case EQUAL -> new Attribute.Define(Folded.in(rule), span);
      case DEFAULT -> new Attribute.Default(Folded.in(rule), span);
      case IN -> new Attribute.In(Folded.in(rule), span);
      case WITHIN -> new Attribute.Within(Folded.in(rule), span);
      case DIMEN -> new Attribute.Dimen(Folded.in(rule), span);
      case ORDERED -> new Attribute.Ordered(first.is("circular"), Folded.optionalIn(rule), span);
      case TYPE -> new Attribute.Typed(type(first), span);
      default -> new Attribute.Compare(Operators.relation(first), Folded.in(rule), span);
    };
  }

  private static Attribute.Type type(Lexeme word) {
    return word.is("logical")
        ? Attribute.Type.BINARY
        : Operators.named(Attribute.Type.values(), word);
  }
}
