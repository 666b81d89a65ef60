package dev.orthant.cli.lsp;

import dev.orthant.cli.repl.Fields;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Turns the "did you mean" of a fault into an edit. */
final class QuickFixes {
  private static final Pattern SUGGESTION =
      Pattern.compile("did you mean '(.*?)'( \\(line .*\\))?\\?");

  private QuickFixes() {}

  static List<CodeAction> within(Span selection, Document document, List<Diagnostic> faults) {
    List<CodeAction> actions = new ArrayList<>();
    for (Diagnostic fault : faults) {
      Span span = fault.span();
      Matcher suggestion = SUGGESTION.matcher(fault.hint());
      if (span != null && ModelIndex.touch(span, selection) && suggestion.lookingAt()) {
        String text = replacement(span, suggestion.group(1));
        CodeAction action = new CodeAction("Change to " + text);
        action.setKind(CodeActionKind.QuickFix);
        action.setIsPreferred(true);
        action.setDiagnostics(List.of(FaultPublisher.published(fault, document)));
        TextEdit edit = new TextEdit(document.range(span), text);
        action.setEdit(new WorkspaceEdit(Map.of(document.uri, List.of(edit))));
        actions.add(action);
      }
    }
    return actions;
  }

  /** Quotes are kept, and added if a column needs them. For a file, only its name is suggested. */
  private static String replacement(Span span, String meant) {
    String written = span.text();
    String quote = written.startsWith("'") ? "'" : "\"";
    boolean quoted = written.startsWith(quote);
    if (span.source().text().startsWith(".", span.start() - 1) && !isAfterRange(span)) {
      return quoted ? Fields.quoted(meant, quote) : Fields.spelled(meant, quote);
    }
    String value = Literals.unquote(written);
    String whole =
        meant.contains("/") ? meant : value.substring(0, value.lastIndexOf('/') + 1) + meant;
    return quoted || whole.contains(" ") ? Fields.quoted(whole, quote) : whole;
  }

  private static boolean isAfterRange(Span span) {
    return span.source().text().startsWith("..", span.start() - 2);
  }
}
