package dev.orthant.cli.lsp;

import static java.util.Objects.requireNonNullElse;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.parse.Tokens.Kind;
import dev.orthant.grammar.parse.Tokens.Token;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/**
 * Renames a name in every model that shares it. It does not list the ways in which names can clash:
 * it makes the edits on a copy, and requires that every name still stands for what it did.
 */
final class Renaming {
  private Renaming() {}

  /** The name at the cursor, if it is the model's own. */
  static Occurrence target(Cursor cursor) {
    Occurrence name = cursor.name();
    if (name == null) {
      throw Requests.refusal("there is no name here to rename");
    } else if (cursor.model().definitionOf(name) == null) {
      throw Requests.refusal("the model declares no '" + name.text() + "'");
    }
    return name;
  }

  static WorkspaceEdit rename(Cursor cursor, String newName) {
    requireName(newName);
    Occurrence name = target(cursor);
    Revision before = cursor.revision();
    Map<ModelIndex, List<Occurrence>> uses = Navigation.uses(cursor, name);
    Map<Document, NavigableMap<Integer, TextEdit>> edits = new LinkedHashMap<>();
    for (Occurrence use : uses.values().stream().flatMap(List::stream).toList()) {
      Document document = before.documentOf(use.span().source());
      String text = use.role() == Role.COLUMN ? newName + " ~ " + use.text() : newName;
      edits
          .computeIfAbsent(document, key -> new TreeMap<>())
          .put(use.span().start(), new TextEdit(document.range(use.span()), text));
    }
    Revision after = before;
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    for (Map.Entry<Document, NavigableMap<Integer, TextEdit>> entry : edits.entrySet()) {
      after = after.with(edited(entry.getKey(), entry.getValue(), name.text().length()));
      changes.put(entry.getKey().uri, List.copyOf(entry.getValue().values()));
    }
    for (ModelIndex model : uses.keySet()) {
      requireCertain(model, name);
      Document root = before.documentOf(model.sources().get(0));
      requireSame(model, after.model(requireNonNullElse(after.document(root.uri), root)), newName);
    }
    return new WorkspaceEdit(changes);
  }

  private static void requireName(String text) {
    List<Token> tokens = Tokens.of(Source.of("", text), false);
    if (tokens.size() != 1
        || tokens.get(0).kind() != Kind.NAME
        || !tokens.get(0).span().text().equals(text)) {
      throw Requests.refusal("'" + text + "' cannot be a name");
    }
  }

  private static Document edited(Document document, Map<Integer, TextEdit> edits, int oldLength) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, TextEdit> edit : edits.entrySet()) {
      text.append(document.source.text(), copied, edit.getKey());
      text.append(edit.getValue().getNewText());
      copied = edit.getKey() + oldLength;
    }
    text.append(document.source.text().substring(copied));
    return new Document(document.uri, null, text.toString());
  }

  /** Where a statement is broken the reach of a dummy is a guess, on which no edit may rest. */
  private static void requireCertain(ModelIndex model, Occurrence name) {
    Span definition = model.definitionOf(name);
    for (Occurrence other : model.occurrences()) {
      LocalName local = other.local();
      if (other.tree() == null && local != null && other.text().equals(name.text())) {
        LocalName outer = LocalName.find(local.outer, name.text());
        Occurrence global = model.declarations().get(name.text());
        Span hidden = outer != null ? outer.name.span() : global == null ? null : global.span();
        if (hidden != null && (hidden.equals(definition) || local.name.span().equals(definition))) {
          throw Requests.refusal(
              "mend the statement on "
                  + place(other)
                  + " first: it has two things called '"
                  + name.text()
                  + "'");
        }
      }
    }
  }

  private static void requireSame(ModelIndex before, ModelIndex after, String newName) {
    List<Integer> was = firstSynonyms(before);
    List<Integer> is = firstSynonyms(after);
    if (was.size() != is.size() || brokenCount(after) > brokenCount(before)) {
      throw Requests.refusal("'" + newName + "' would be read as a keyword");
    }
    for (int k = 0; k < was.size(); k++) {
      if (!was.get(k).equals(is.get(k))) {
        Occurrence one = before.occurrences().get(k);
        Occurrence other = one.text().equals(newName) ? one : before.occurrences().get(is.get(k));
        throw Requests.refusal("that would clash with '" + newName + "' on " + place(other));
      }
    }
  }

  /** For each occurrence, the number of the first that stands for the same thing. */
  private static List<Integer> firstSynonyms(ModelIndex model) {
    Map<Object, Integer> first = new HashMap<>();
    List<Integer> numbers = new ArrayList<>();
    for (Occurrence occurrence : model.occurrences()) {
      Object meaning = requireNonNullElse(model.definitionOf(occurrence), occurrence.text());
      numbers.add(first.computeIfAbsent(meaning, key -> numbers.size()));
    }
    return numbers;
  }

  private static int brokenCount(ModelIndex model) {
    return model.draft.files().stream().mapToInt(file -> file.broken().size()).sum();
  }

  private static String place(Occurrence occurrence) {
    return "line " + occurrence.span().line() + " of " + occurrence.span().source();
  }
}
