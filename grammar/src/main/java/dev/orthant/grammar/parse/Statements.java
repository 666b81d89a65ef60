package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.*;
import dev.orthant.grammar.antlr.OrthantParser.BlockContext;
import dev.orthant.grammar.antlr.OrthantParser.CommandContext;
import dev.orthant.grammar.antlr.OrthantParser.DataContext;
import dev.orthant.grammar.antlr.OrthantParser.DeclarationContext;
import dev.orthant.grammar.antlr.OrthantParser.EvaluateContext;
import dev.orthant.grammar.antlr.OrthantParser.ForContext;
import dev.orthant.grammar.antlr.OrthantParser.IfContext;
import dev.orthant.grammar.antlr.OrthantParser.IncludeContext;
import dev.orthant.grammar.antlr.OrthantParser.IndexingContext;
import dev.orthant.grammar.antlr.OrthantParser.JumpContext;
import dev.orthant.grammar.antlr.OrthantParser.LetContext;
import dev.orthant.grammar.antlr.OrthantParser.OutputContext;
import dev.orthant.grammar.antlr.OrthantParser.ReadContext;
import dev.orthant.grammar.antlr.OrthantParser.RedirectContext;
import dev.orthant.grammar.antlr.OrthantParser.ReferenceContext;
import dev.orthant.grammar.antlr.OrthantParser.RepeatContext;
import dev.orthant.grammar.antlr.OrthantParser.ResetContext;
import dev.orthant.grammar.antlr.OrthantParser.SectionContext;
import dev.orthant.grammar.antlr.OrthantParser.StatementContext;
import dev.orthant.grammar.antlr.OrthantParser.TestContext;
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
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds a statement, with the commands inside it, from its parse tree. */
final class Statements {
  private final boolean inData;

  /** The names of the loops that are open, outermost first; a loop with none has "". */
  private final List<String> loops = new ArrayList<>();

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
    }
    return null;
  }

  /** Whether a data section is open after a statement. */
  static boolean leavesDataOpen(StatementContext rule, boolean wasOpen) {
    ParseTree only = rule.getChild(0);
    if (only instanceof SectionContext section) {
      return section.DATA() != null && section.file == null;
    }
    return only instanceof DataContext
        || (wasOpen && (only instanceof IncludeContext || only instanceof TerminalNode));
  }

  private @Nullable Command command(CommandContext rule, Lexeme keyword, Span span) {
    if (rule instanceof EvaluateContext) {
      return new Command.Evaluate(Folded.in(rule), span);
    }
    Indexing indexing = Primaries.optionalIndexing(rule.getChild(IndexingContext.class, 0));
    return switch (keyword.getType()) {
      case LET -> let((LetContext) rule, indexing, span);
      case FIX, UNFIX ->
          new Command.Fix(keyword.is(FIX), indexing, target(rule), Folded.optionalIn(rule), span);
      case DROP, RESTORE -> new Command.Drop(keyword.is(DROP), indexing, target(rule), span);
      case OBJECTIVE -> new Command.ChooseObjective(target(rule), span);
      case SOLVE -> new Command.Solve(rule.getChildCount() > 2 ? target(rule) : null, span);
      case DISPLAY, PRINT, PRINTF -> output((OutputContext) rule, indexing, span);
      case FOR -> forEach((ForContext) rule, span);
      case REPEAT -> repeat((RepeatContext) rule, span);
      case BREAK, CONTINUE -> jump((JumpContext) rule, keyword, span);
      case IF -> conditional((IfContext) rule, span);
      case OPTION, OPTIONS -> new Command.Option(settings(rule), false, span);
      case INCLUDE, COMMANDS -> include(rule, inData, span);
      case MODEL, DATA -> rule.getChildCount() > 2 ? include(rule, keyword.is(DATA), span) : null;
      case READ -> new Command.ReadTable(Lexeme.of(((ReadContext) rule).NAME()).identifier(), span);
      case RESET -> reset((ResetContext) rule, span);
      case QUIT, EXIT -> new Command.Quit(span);
      case END -> null;
      default -> new Command.Foreign(keyword.identifier(), span);
    };
  }

  private static Command include(CommandContext rule, boolean data, Span span) {
    return new Command.Include(Lexeme.of(rule.getChild(1)).literal(), data, span);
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
    List<Expr> items = Primaries.listed(rule.outputs());
    if (indexing != null
        && style != Command.Style.PRINTF
        && rule.COLON() == null
        && hasEach(items)) {
      // Among items with indexings of their own, the first indexing is only the first item's.
      List<Expr> all = new ArrayList<>(items);
      all.set(0, governed(indexing, items.get(0)));
      items = List.copyOf(all);
      indexing = null;
    }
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
    Expr file =
        to.WORD() != null ? Lexeme.of(to.WORD()).literal() : Primaries.fold(to.primary()).expr;
    return new Command.Output(
        style, indexing, items, new Command.Redirect(file, Lexeme.first(to).is(">>")), span);
  }

  private static boolean hasEach(List<Expr> items) {
    for (Expr item : items) {
      if (item instanceof Expr.Each) {
        return true;
      }
    }
    return false;
  }

  private static Expr governed(Indexing indexing, Expr item) {
    List<Indexing> indexings = new ArrayList<>(List.of(indexing));
    if (item instanceof Expr.Each inner) {
      indexings.addAll(inner.indexings());
    }
    Expr body = item instanceof Expr.Each inner ? inner.body() : item;
    return new Expr.Each(List.copyOf(indexings), body, indexing.span().to(item.span()));
  }

  private Command forEach(ForContext rule, Span span) {
    return new Command.For(
        Primaries.indexing(rule.indexing()), loopBody(rule.NAME(), rule.body()), span);
  }

  private Command repeat(RepeatContext rule, Span span) {
    return new Command.Repeat(
        test(rule.before), loopBody(rule.NAME(), rule.block()), test(rule.after), span);
  }

  private static @Nullable Expr test(@Nullable TestContext rule) {
    if (rule == null) {
      return null;
    }
    Expr condition = Folded.in(rule);
    return Lexeme.first(rule).is("until") ? new Expr.Not(condition, condition.span()) : condition;
  }

  private Command jump(JumpContext rule, Lexeme keyword, Span span) {
    if (loops.isEmpty()) {
      throw SyntaxErrors.outsideLoop(keyword.span()).toException();
    }
    int target = rule.NAME() == null ? loops.size() - 1 : loops.lastIndexOf(rule.NAME().getText());
    if (target < 0) {
      throw SyntaxErrors.noSuchLoop(Lexeme.of(rule.NAME()).span()).toException();
    }
    return new Command.Jump(keyword.is(BREAK), loops.size() - 1 - target, span);
  }

  private Command conditional(IfContext rule, Span span) {
    List<Statement> otherwise = rule.ELSE() == null ? List.of() : body(rule.body(1));
    return new Command.If(Folded.in(rule), body(rule.body(0)), otherwise, span);
  }

  private List<Statement> loopBody(@Nullable TerminalNode name, ParserRuleContext rule) {
    loops.add(name == null ? "" : name.getText());
    List<Statement> body = body(rule);
    loops.remove(loops.size() - 1);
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
    return rule.OPTIONS() != null
        ? new Command.Option(List.of(), true, span)
        : new Command.Reset(rule.DATA() != null, Declarations.names(rule.names()), span);
  }
}
