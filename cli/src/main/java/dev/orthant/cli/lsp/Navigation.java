package dev.orthant.cli.lsp;

import dev.orthant.cli.display.Text;
import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Definitions, references and the outline. */
final class Navigation {
  private Navigation() {}

  /** Where the name at the cursor is introduced, or the file that an include there names. */
  static List<Location> definition(Cursor cursor) {
    Occurrence name = cursor.name();
    Span target = name == null ? includedFile(cursor) : cursor.model().definitionOf(name);
    return target == null ? List.of() : List.of(cursor.revision().location(target));
  }

  private static @Nullable Span includedFile(Cursor cursor) {
    for (Command.Include include : cursor.model().draft.includes()) {
      PartialParse file = cursor.model().draft.contents(include);
      if (file != null && ModelIndex.touch(include.span(), cursor.point())) {
        return new Span(file.source(), 0, 0);
      }
    }
    return null;
  }

  static List<Location> references(Cursor cursor, boolean withDeclaration) {
    Occurrence name = cursor.name();
    return name == null
        ? List.of()
        : uses(cursor, name).values().stream()
            .flatMap(List::stream)
            .filter(use -> withDeclaration || !use.isDefinition())
            .map(Occurrence::span)
            .distinct()
            .map(cursor.revision()::location)
            .toList();
  }

  /**
   * The uses of a name in each model that has any. A file that two models include ties their names
   * together, so the search goes on from every file in which the name is found.
   */
  static Map<ModelIndex, List<Occurrence>> uses(Cursor cursor, Occurrence name) {
    Map<ModelIndex, List<Occurrence>> uses = new LinkedHashMap<>();
    Deque<Span> waiting = new ArrayDeque<>(List.of(name.span()));
    Set<Source> searched = new HashSet<>(List.of(name.span().source()));
    while (!waiting.isEmpty()) {
      Span place = waiting.remove();
      Revision revision = cursor.revision();
      for (ModelIndex model : revision.modelsOf(revision.documentOf(place.source()))) {
        Occurrence there = model.at(place);
        if (there != null && !uses.containsKey(model)) {
          List<Occurrence> found = model.synonyms(there);
          uses.put(model, found);
          found.stream()
              .map(Occurrence::span)
              .filter(at -> searched.add(at.source()))
              .forEach(waiting::add);
        }
      }
    }
    return uses;
  }

  /** The declarations of one document, in the order of its text. */
  static List<DocumentSymbol> outline(Revision revision, Document document) {
    List<Occurrence> declared = new ArrayList<>(revision.modelsOf(document).get(0).occurrences());
    declared.removeIf(d -> d.role() != Role.DECLARED || !d.span().source().equals(document.source));
    declared.sort(Comparator.comparingInt(name -> name.span().start()));
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (Occurrence name : declared) {
      NameKind kind = NameKind.of(name);
      Range whole = document.range(name.statement());
      symbols.add(
          new DocumentSymbol(
              name.text(), kind.symbol, whole, document.range(name.span()), Text.word(kind)));
    }
    return symbols;
  }
}
