package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.*;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Expr.Indexing;
import dev.orthant.grammar.tree.Expr.Reference;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Builds a statement, with the commands inside it, from its parse tree. */
final class Statements {
  private final boolean inData;
  private int loops;

  Statements(boolean inData) {
    this.inData = inData;
  }

  /** The statement, or null for an empty one and for a switch of mode. */
  @Nullable Statement build(StatementContext rule) {
    ParseTree only = rule.getChild(0);
    if (only instanceof DeclarationContext declaration) {
      return Declarations.build(declaration);
    } else if (only instanceof DataContext data) {
      return DataStatements.build(data);
    } else if (only instanceof CommandContext command) {
      return command(command, Lexeme.first(rule), Lexeme.span(rule));
    } else if (only instanceof ModeSwitchContext mode && mode.file != null) {
      boolean data = Lexeme.first(rule).is(DATA);
      return new Command.Include(((Lexeme) mode.file).literal(), data, Lexeme.span(rule));
    }
    return null;
  }

  private Command command(CommandContext rule, Lexeme keyword, Span span) {
    Indexing indexing = Primaries.optionalIndexing(rule.getChild(BracesContext.class, 0));
    return switch (keyword.getType()) {
      case LET -> let((LetContext) rule, indexing, span);
      case FIX ->
          new Command.Fix(keyword.is("fix"), indexing, target(rule), Folded.optionalIn(rule), span);
      case DROP -> new Command.Drop(keyword.is("drop"), indexing, target(rule), span);
      case OBJECTIVE -> new Command.ChooseObjective(target(rule), span);
      case PROBLEM -> new Command.ChooseProblem(target(rule), span);
      case SOLVE -> new Command.Solve(rule.getChildCount() > 2 ? target(rule) : null, span);
      case OUTPUT, OUTPUT_EACH -> output((OutputContext) rule, indexing, span);
      case FOR -> forEach((ForContext) rule, span);
      case REPEAT -> repeat((RepeatContext) rule, span);
      case JUMP -> jump(keyword, span);
      case IF_COMMAND -> conditional((IfContext) rule, span);
      case OPTION -> new Command.Option(settings(rule), false, span);
      case INCLUDE -> new Command.Include(Lexeme.of(rule.getChild(1)).literal(), inData, span);
      case RESET -> reset((ResetContext) rule, span);
      case QUIT -> new Command.Quit(span);
      case FOREIGN -> new Command.Foreign(keyword.identifier(), span);
      default -> new Command.Evaluate(Folded.in(rule), span);
    };
  }

  private static Reference target(CommandContext rule) {
    return Primaries.reference(rule.getChild(ReferenceContext.class, 0));
  }

  private static Command let(LetContext rule, @Nullable Indexing indexing, Span span) {
    Expr target = rule.field() == null ? target(rule) : Primaries.field(target(rule), rule.field());
    return new Command.Let(indexing, target, Folded.in(rule), span);
  }

  private static Command output(OutputContext rule, @Nullable Indexing indexing, Span span) {
    Command.Style style = Operators.named(Command.Style.values(), Lexeme.first(rule));
    List<Expr> items = Folded.allIn(rule.expressions());
    if (items.size() == 1 && items.get(0) instanceof Expr.Tuple bracketed) {
      items = bracketed.components();
    }
    if (items.isEmpty() && style != Command.Style.PRINT) {
      throw SyntaxErrors.nothingToShow(Lexeme.first(rule).span()).toException();
    }
    RedirectContext to = rule.redirect();
    if (to == null) {
      return new Command.Output(style, indexing, items, null, span);
    }
    Expr file = to.WORD() != null ? Lexeme.of(to.WORD()).literal() : Folded.in(to);
    return new Command.Output(
        style, indexing, items, new Command.Redirect(file, Lexeme.first(to).is(">>")), span);
  }

  private Command forEach(ForContext rule, Span span) {
    return new Command.For(Primaries.indexing(rule.braces()), loopBody(rule.body()), span);
  }

  private Command repeat(RepeatContext rule, Span span) {
    return new Command.Repeat(test(rule.before), loopBody(rule.block()), test(rule.after), span);
  }

  private static @Nullable Expr test(@Nullable TestContext rule) {
    if (rule == null) {
      return null;
    }
    Expr condition = Folded.in(rule);
    return Lexeme.first(rule).is("until") ? new Expr.Not(condition, condition.span()) : condition;
  }

  private Command jump(Lexeme keyword, Span span) {
    if (loops == 0) {
      throw SyntaxErrors.outsideLoop(keyword.span()).toException();
    }
    return new Command.Jump(keyword.is("break"), span);
  }

  private Command conditional(IfContext rule, Span span) {
    List<Statement> otherwise = rule.ELSE() == null ? List.of() : body(rule.body(1));
    return new Command.If(Folded.in(rule), body(rule.body(0)), otherwise, span);
  }

  private List<Statement> loopBody(ParserRuleContext rule) {
    loops++;
    List<Statement> body = body(rule);
    loops--;
    return body;
  }

  private List<Statement> body(ParserRuleContext rule) {
    ParserRuleContext holder = rule.getChild(0) instanceof BlockContext block ? block : rule;
    List<Statement> statements = new ArrayList<>();
    for (StatementContext inner : holder.getRuleContexts(StatementContext.class)) {
      Statement statement = build(inner);
      if (statement != null) {
        statements.add(statement);
      }
    }
    return List.copyOf(statements);
  }

  /** The words between commas: a name, and whatever follows it as the value. */
  private static List<Command.Setting> settings(CommandContext rule) {
    List<Command.Setting> settings = new ArrayList<>();
    List<Lexeme> words = new ArrayList<>();
    for (ParseTree child : rule.children.subList(1, rule.getChildCount())) {
      Lexeme token = Lexeme.of(child);
      if (token.is(WORD) || token.is(STRING)) {
        words.add(token);
      } else if (!words.isEmpty()) {
        settings.add(setting(words));
        words.clear();
      }
    }
    return List.copyOf(settings);
  }

  private static Command.Setting setting(List<Lexeme> words) {
    Identifier name = words.get(0).identifier();
    StringJoiner value = new StringJoiner(" ");
    for (Lexeme word : words.subList(1, words.size())) {
      value.add(word.literal().value());
    }
    Span span = name.span().to(words.get(words.size() - 1).span());
    return new Command.Setting(name, words.size() == 1 ? null : value.toString(), span);
  }

  private static Command reset(ResetContext rule, Span span) {
    if (rule.NAME() == null) {
      return new Command.Reset(false, List.of(), span);
    }
    Lexeme what = Lexeme.of(rule.NAME());
    if (what.is("options")) {
      return new Command.Option(List.of(), true, span);
    } else if (!what.is("data")) {
      throw SyntaxErrors.badReset(what.span()).toException();
    }
    return new Command.Reset(true, Declarations.names(rule.names()), span);
  }
}
