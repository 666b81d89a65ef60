package dev.orthant.cli.lsp;

import dev.orthant.cli.repl.Fields;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.parse.Tokens.Kind;
import dev.orthant.grammar.parse.Tokens.Token;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.tooling.ModelWorkspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Completion. It offers all that may stand at a place, and the editor filters by what is typed. */
final class Proposals {
  private final Cursor cursor;
  private final String text;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  /** Where the word that is being typed begins. */
  private int start;

  private Proposals(Cursor cursor) {
    this.cursor = cursor;
    text = cursor.point().source().text();
    start = wordStart(cursor.point().start());
  }

  static List<CompletionItem> at(Cursor cursor) {
    Proposals proposals = new Proposals(cursor);
    proposals.gather();
    return List.copyOf(proposals.items.values());
  }

  private void gather() {
    Span typed = span(cursor.line().start(), cursor.point().end());
    List<Token> tokens = BrokenStatement.tokensOf(typed, false);
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    Kind kind = last == null || last.span().end() < typed.end() ? Kind.SYMBOL : last.kind();
    if (last != null && kind == Kind.STRING) {
      start = last.span().start();
    }
    if (kind == Kind.COMMENT || kind == Kind.NUMBER) {
      return;
    } else if (text.startsWith(".", start - 1) && !text.startsWith("..", start - 2)) {
      fields();
    } else if (kind != Kind.STRING) {
      names(tokens);
    }
  }

  private void names(List<Token> line) {
    for (String local : LocalName.names(scope())) {
      add(local, CompletionItemKind.TypeParameter);
    }
    for (Occurrence declared : cursor.model().declarations().values()) {
      if (!ModelIndex.touch(declared.span(), cursor.point())) {
        CompletionItem item = add(declared.text(), NameKind.of(declared).proposal);
        item.setDetail(Hovers.shortened(declared.statement()));
      }
    }
    add("pi", CompletionItemKind.Constant);
    for (String function : ModelWorkspace.functionNames()) {
      if (!items.containsKey(function)) {
        add(function, CompletionItemKind.Function)
            .setDocumentation(new MarkupContent(MarkupKind.MARKDOWN, Hovers.manualPage(function)));
      }
    }
    Set<String> keywords = Tokens.operandKeywords();
    String before = text.substring(cursor.line().start(), start).strip();
    if (before.isEmpty() || ";{}".indexOf(before.charAt(before.length() - 1)) >= 0) {
      keywords.addAll(Tokens.statementKeywords());
    }
    if (!before.isEmpty()) {
      keywords.addAll(Tokens.innerKeywords(line.get(0).span().text().equals("table")));
    }
    keywords.removeAll(items.keySet());
    keywords.forEach(keyword -> add(keyword, CompletionItemKind.Keyword));
  }

  /** The scope of the word at the cursor, or else of the last name before it in its statement. */
  private @Nullable LocalName scope() {
    Occurrence nearest = null;
    for (Occurrence occurrence : cursor.model().occurrences()) {
      boolean inside = occurrence.tree() == null || start < occurrence.statement().end();
      if (inside
          && ModelIndex.touch(withBlanksAfter(occurrence.statement()), cursor.point())
          && occurrence.span().start() <= start
          && (nearest == null || isBetter(occurrence, nearest))) {
        nearest = occurrence;
      }
    }
    return nearest == null ? null : nearest.scope();
  }

  /** In {i in S}, the dummy is not yet in force at S, but is at whatever follows. */
  private boolean isBetter(Occurrence occurrence, Occurrence nearest) {
    LocalName scope = nearest.scope();
    boolean inBinder =
        scope != null
            && ModelIndex.touch(scope.binder, occurrence.span())
            && LocalName.find(occurrence.scope(), scope.name.text()) == null;
    return occurrence.span().start() == start
        || (occurrence.span().start() > nearest.span().start() && !inBinder);
  }

  private Span withBlanksAfter(Span statement) {
    String whole = statement.source().text();
    int end = statement.end();
    while (end < whole.length() && Character.isWhitespace(whole.charAt(end))) {
      end++;
    }
    return new Span(statement.source(), statement.start(), end);
  }

  /** What may follow a name and a dot. A dummy of no known table may have any table's columns. */
  private void fields() {
    int end = beforeSubscripts(start - 1);
    Occurrence owner = cursor.model().at(span(end, end));
    if (owner == null) {
      return;
    }
    LocalName local = owner.local();
    Map<String, Occurrence> declarations = cursor.model().declarations();
    Occurrence declared = declarations.get(local == null ? owner.text() : local.over);
    NameKind kind = declared == null ? null : NameKind.of(declared);
    if (declared != null && kind == NameKind.TABLE) {
      columns(declared);
    } else if (local != null) {
      declarations.values().stream()
          .filter(d -> NameKind.of(d) == NameKind.TABLE)
          .forEach(this::columns);
    } else if (kind == NameKind.VARIABLE || kind == NameKind.CONSTRAINT) {
      (kind == NameKind.VARIABLE ? Fields.VARIABLE_SUFFIXES : Fields.ROW_SUFFIXES)
          .forEach(suffix -> add(suffix, CompletionItemKind.Property));
    }
  }

  private void columns(Occurrence table) {
    List<String> columns;
    try {
      columns =
          new Ingredients(cursor.model(), table.text()).values().shape(table.name()).columns();
    } catch (DiagnosticException unreadable) {
      return;
    }
    String quote = text.startsWith("'", start) ? "'" : "\"";
    boolean opened = start < cursor.point().start() && text.startsWith(quote, start);
    for (String column : columns) {
      String spelled = opened ? Fields.quoted(column, quote) : Fields.spelled(column, quote);
      CompletionItem item = add(spelled, CompletionItemKind.Field);
      item.setDetail("column of " + table.text());
      item.setFilterText(opened ? spelled : column);
      if (opened && text.startsWith(quote, cursor.point().end())) { // The editor has closed it.
        item.getTextEdit().getLeft().setRange(cursor.range(span(start, cursor.point().end() + 1)));
      }
    }
  }

  private CompletionItem add(String word, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(word);
    item.setKind(kind);
    item.setSortText(String.valueOf(1_000_000 + items.size()));
    Range typed = cursor.range(span(start, cursor.point().end()));
    item.setTextEdit(Either.forLeft(new TextEdit(typed, word)));
    items.putIfAbsent(word, item);
    return item;
  }

  private int wordStart(int end) {
    while (end > 0 && Character.isUnicodeIdentifierPart(text.codePointBefore(end))) {
      end = text.offsetByCodePoints(end, -1);
    }
    return end;
  }

  private int beforeSubscripts(int end) {
    for (int depth = 0; end > 0 && (depth > 0 || text.charAt(end - 1) == ']'); end--) {
      depth += text.charAt(end - 1) == ']' ? 1 : text.charAt(end - 1) == '[' ? -1 : 0;
    }
    return end;
  }

  private Span span(int from, int to) {
    return new Span(cursor.point().source(), from, to);
  }
}
