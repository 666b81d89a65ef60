package dev.orthant.cli.lsp;

import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.repl.Fields;
import dev.orthant.cli.repl.Manual;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.parse.Tokens.Kind;
import dev.orthant.grammar.parse.Tokens.Token;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.tooling.Atoms;
import dev.orthant.tooling.DraftValues;
import dev.orthant.tooling.ModelWorkspace;
import dev.orthant.tooling.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.jspecify.annotations.Nullable;

/** What is shown over a word: a name's declaration, size and value, or a page of the manual. */
final class Hovers {
  private static final int MOST_ITEMS = 8;
  private static final int MOST_CHARACTERS = 600;
  private static final int DIGITS = 10;

  private Hovers() {}

  static @Nullable Hover at(Cursor cursor) {
    Occurrence name = cursor.name();
    Span word = name != null ? name.span() : keywordAt(cursor);
    if (word == null) {
      return null;
    }
    LocalName local = name == null ? null : name.local();
    Occurrence declared = name == null ? null : cursor.model().declarationOf(name);
    String text;
    if (local != null) {
      text = block("orthant", shortened(local.binder));
    } else if (declared != null) {
      text = block("orthant", shortened(declared.statement())) + facts(declared, cursor.model());
    } else {
      text = manualPage(word.text());
    }
    return text.isEmpty()
        ? null
        : new Hover(new MarkupContent(MarkupKind.MARKDOWN, text), cursor.range(word));
  }

  private static @Nullable Span keywordAt(Cursor cursor) {
    for (Token token : BrokenStatement.tokensOf(cursor.line(), false)) {
      if (token.kind() == Kind.KEYWORD && ModelIndex.touch(token.span(), cursor.point())) {
        return token.span();
      }
    }
    return null;
  }

  /** The manual's page on a function or a keyword as Markdown, or nothing. */
  static String manualPage(String word) {
    boolean ofLanguage =
        ModelWorkspace.functionNames().contains(word) || Tokens.keywords().contains(word);
    String page = ofLanguage ? Manual.page(word) : null;
    return page == null ? "" : block("text", page.strip());
  }

  static String shortened(Span span) {
    String text = span.text().strip();
    if (text.codePointCount(0, text.length()) <= MOST_CHARACTERS) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + " ...";
  }

  /** A fence longer than any run of backticks inside, so that the user's text stays text. */
  private static String block(String language, String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence + language + "\n" + text + "\n" + fence + "\n";
  }

  /** As much as can be computed. What cannot is reported as a fault, and not here again. */
  private static String facts(Occurrence declared, ModelIndex model) {
    if (!(declared.tree() instanceof Declaration tree) || tree instanceof Declaration.Def) {
      return "";
    }
    Ingredients ingredients = new Ingredients(model, declared.text());
    List<String> facts = new ArrayList<>();
    try {
      describe(tree, declared.name(), ingredients.values(), facts);
    } catch (DiagnosticException unknown) {
      Requests.stopIfCancelled();
    }
    Occurrence change = ingredients.firstChange();
    if (change != null && !facts.isEmpty()) {
      Span at = change.span();
      facts.add("(before line " + at.line() + " of " + at.source() + " changes " + at.text() + ")");
    }
    return facts.isEmpty() ? "" : block("text", String.join("\n", facts));
  }

  private static void describe(
      Declaration tree, Identifier name, DraftValues values, List<String> facts) {
    if (tree instanceof Declaration.Table) {
      DraftValues.TableShape shape = values.shape(name);
      facts.add(Numbers.count(shape.rows(), "row"));
      facts.add("columns: " + listed(shape.columns(), column -> Fields.spelled(column, "\"")));
      return;
    }
    int size = values.size(name);
    if (size != 1) {
      facts.add(Numbers.count(size, "element"));
    }
    if (!(tree instanceof Declaration.Constraint || tree instanceof Declaration.Problem)) {
      Value value = values.value(name);
      boolean moves = tree instanceof Declaration.Var || tree instanceof Declaration.Objective;
      if (value instanceof Value.Indexed indexed) {
        facts.addAll(elements(name, indexed, moves ? " at the start" : ""));
      } else if (value instanceof Value.Members set) {
        facts.add(Numbers.count(set.members().size(), "member") + ": " + brief(set));
      } else {
        facts.add(name.text() + " = " + brief(value) + (moves ? " at the start" : ""));
      }
    }
  }

  private static List<String> elements(Identifier name, Value.Indexed indexed, String when) {
    List<String> lines = new ArrayList<>();
    int count = indexed.values().size();
    for (int k = 0; k < Math.min(count, MOST_ITEMS); k++) {
      String subscripts = listed(indexed.subscripts().get(k), Atoms::literal);
      lines.add(name.text() + "[" + subscripts + "] = " + brief(indexed.values().get(k)) + when);
    }
    if (count > MOST_ITEMS) {
      lines.add("...");
    }
    return lines;
  }

  private static String brief(Value value) {
    if (value instanceof Value.Members set) {
      return "{" + listed(set.members(), Atoms::member) + "}";
    }
    List<Object> atoms = new ArrayList<>();
    Atoms.flatten(value, atoms);
    return listed(atoms, a -> a instanceof Double x ? Numbers.brief(x, DIGITS) : Atoms.literal(a));
  }

  private static <T> String listed(List<T> items, Function<T, String> spelling) {
    List<T> shown = items.subList(0, Math.min(items.size(), MOST_ITEMS));
    String text = shown.stream().map(spelling).collect(Collectors.joining(", "));
    return items.size() > MOST_ITEMS ? text + ", ..." : text;
  }
}
