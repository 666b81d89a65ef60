package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SymbolKind;

/** The kinds of declaration, with the icons that stand for them in an outline and in completion. */
enum NameKind {
  PARAM(SymbolKind.Constant, CompletionItemKind.Constant),
  SET(SymbolKind.Enum, CompletionItemKind.Enum),
  VARIABLE(SymbolKind.Variable, CompletionItemKind.Variable),
  OBJECTIVE(SymbolKind.Event, CompletionItemKind.Event),
  CONSTRAINT(SymbolKind.Operator, CompletionItemKind.Operator),
  DEF(SymbolKind.Function, CompletionItemKind.Function),
  TABLE(SymbolKind.Struct, CompletionItemKind.Struct),
  PROBLEM(SymbolKind.Module, CompletionItemKind.Module);

  private static final Pattern FIRST_WORD = Pattern.compile("[a-z]*");

  final SymbolKind symbol;
  final CompletionItemKind proposal;

  NameKind(SymbolKind symbol, CompletionItemKind proposal) {
    this.symbol = symbol;
    this.proposal = proposal;
  }

  /** It goes by the word before the name, which a statement with a syntax error has too. */
  static NameKind of(Occurrence declared) {
    Span statement = declared.statement();
    Matcher word = FIRST_WORD.matcher(statement.source().text());
    word.region(statement.start(), declared.span().start()).lookingAt();
    return switch (word.group()) {
      case "param" -> PARAM;
      case "set" -> SET;
      case "var", "arc" -> VARIABLE;
      case "minimize", "maximize" -> OBJECTIVE;
      case "def" -> DEF;
      case "table" -> TABLE;
      case "problem" -> PROBLEM;
      default -> CONSTRAINT;
    };
  }
}
