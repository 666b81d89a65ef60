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
import dev.orthant.grammar.antlr.OrthantParser.NodeContext;
import dev.orthant.grammar.antlr.OrthantParser.ObjectiveContext;
import dev.orthant.grammar.antlr.OrthantParser.ProblemContext;
import dev.orthant.grammar.antlr.OrthantParser.RelationContext;
import dev.orthant.grammar.antlr.OrthantParser.TableContext;
import dev.orthant.grammar.antlr.OrthantParser.TableOptionContext;
import dev.orthant.grammar.antlr.OrthantParser.TransferContext;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.Indexing;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Relation;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds declarations from their parse trees. */
final class Declarations {
  private Declarations() {}

  static Statement build(DeclarationContext rule) {
    Span span = Lexeme.span(rule);
    if (rule instanceof EntityContext entity) {
      return entity(entity, span);
    } else if (rule instanceof ObjectiveContext objective) {
      return objective(objective, span);
    } else if (rule instanceof ConstraintContext constraint) {
      return constraint(constraint, span);
    } else if (rule instanceof NodeContext node) {
      return node(node, span);
    } else if (rule instanceof TransferContext transfer) {
      return TableTransfers.build(transfer, span);
    } else if (rule instanceof ProblemContext problem) {
      LabelContext label = problem.label();
      if (label == null) {
        return new Command.ChooseProblem(Primaries.reference(problem.reference()), span);
      }
      return new Declaration.Problem(
          Lexeme.first(label).identifier(),
          Primaries.optionalIndexing(label.indexing()),
          members(problem.members(), List.of()),
          span);
    } else if (rule instanceof DefContext def) {
      Identifier name = Lexeme.of(def.NAME()).identifier();
      return new Declaration.Def(name, names(def.names()), Folded.in(rule), span);
    } else if (rule instanceof TableContext table) {
      return table(table, span);
    }
    Indexing indexing = Primaries.optionalIndexing(((CheckContext) rule).indexing());
    Expr condition = Folded.optionalIn(rule);
    return condition == null
        ? new Command.Verify(span)
        : new Declaration.Check(indexing, condition, span);
  }

  private static Declaration constraint(ConstraintContext rule, Span span) {
    List<Expr> sides = Folded.allIn(rule);
    List<Relation> relations = new ArrayList<>();
    for (RelationContext relation : rule.relation()) {
      relations.add(Operators.relation(Lexeme.first(relation)));
    }
    for (Expr side : relations.isEmpty() ? List.<Expr>of() : sides) {
      if (side instanceof Expr.Comparison) {
        throw SyntaxErrors.someCommas(Lexeme.span(rule.relation(0))).toException();
      }
    }
    Span whole = sides.get(0).span().to(sides.get(sides.size() - 1).span());
    return new Declaration.Constraint(
        Lexeme.of(rule.NAME()).identifier(),
        Primaries.optionalIndexing(rule.indexing()),
        rule.dual() == null ? null : Folded.in(rule.dual().value()),
        relations.isEmpty()
            ? sides.get(0)
            : new Expr.Comparison(sides, List.copyOf(relations), whole),
        span);
  }

  private static Declaration node(NodeContext rule, Span span) {
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    Expr body = Folded.optionalIn(rule);
    if (body == null) {
      Expr flow = new Expr.Reference(new Identifier("net_in", name.span()), List.of(), name.span());
      body =
          new Expr.Comparison(
              List.of(flow, new Expr.Numeral(0, name.span())),
              List.of(Relation.EQUAL),
              name.span());
    }
    return new Declaration.Constraint(
        name, Primaries.optionalIndexing(rule.indexing()), null, body, span);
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
      if (member.indexing() != null) {
        indexings.add(Primaries.indexing(member.indexing()));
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
        Lexeme.first(rule).is(MAXIMIZE),
        label == null ? null : Lexeme.first(label).identifier(),
        label == null ? null : Primaries.optionalIndexing(label.indexing()),
        Folded.in(rule),
        span);
  }

  private static Declaration table(TableContext rule, Span span) {
    Expr.Text file = null;
    List<Declaration.TableOption> options = new ArrayList<>();
    Set<String> given = new HashSet<>();
    for (TableOptionContext option : rule.tableOption()) {
      Lexeme word = Lexeme.first(option);
      Lexeme setting = (Lexeme) option.stop;
      if (!given.add(word.getText())) {
        throw DataSyntaxErrors.repeatedTableOption(word.span()).toException();
      } else if (word.is(FROM)) {
        file = setting.literal();
      } else if (!word.is(SKIP_)) {
        options.add(new Declaration.TableOption(word.identifier(), setting.literal()));
      }
    }
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    return new Declaration.Table(name, file, List.copyOf(options), given.contains("skip"), span);
  }

  private static Declaration entity(EntityContext rule, Span span) {
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    Indexing indexing = Primaries.optionalIndexing(rule.indexing());
    List<Attribute> phrases = new ArrayList<>();
    for (AttributeContext phrase : rule.attribute()) {
      phrases.add(attribute(phrase));
    }
    List<Attribute> attributes = List.copyOf(phrases);
    return switch (rule.start.getType()) {
      case PARAM -> new Declaration.Param(name, indexing, attributes, span);
      case SET -> new Declaration.Set(name, indexing, attributes, span);
      default -> new Declaration.Var(name, indexing, attributes, span);
    };
  }

  private static Attribute attribute(AttributeContext rule) {
    Lexeme first = Lexeme.first(rule);
    Span span = Lexeme.span(rule);
    Expr value = rule.value() == null ? null : Folded.in(rule.value());
    if (first.is(ORDERED) || first.is(CIRCULAR)) {
      return new Attribute.Ordered(first.is(CIRCULAR), value, span);
    } else if (rule.reference() != null) {
      Indexing indexing = Primaries.optionalIndexing(rule.indexing());
      return new Attribute.Coefficient(
          first.is(FROM), indexing, Primaries.reference(rule.reference()), value, span);
    } else if (value == null) {
      return new Attribute.Typed(
          first.is(LOGICAL)
              ? Attribute.Type.BINARY
              : Operators.named(Attribute.Type.values(), first),
          span);
    }
    return switch (first.getType()) {
      case ASSIGN -> new Attribute.Assign(value, span);
      case EQUAL -> new Attribute.Define(value, span);
      case DEFAULT -> new Attribute.Default(value, span);
      case IN -> new Attribute.In(value, span);
      case WITHIN -> new Attribute.Within(value, span);
      case DIMEN -> new Attribute.Dimen(value, span);
      default -> new Attribute.Compare(Operators.relation(first), value, span);
    };
  }
}
