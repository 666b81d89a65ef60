package dev.orthant.cli.lsp;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.tooling.ModelDraft;
import dev.orthant.tooling.ModelWorkspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every name in a model and the files that it includes, and what each stands for. */
final class ModelIndex {
  private static final Set<String> BUILT_IN = Set.copyOf(ModelWorkspace.functionNames());

  final ModelDraft draft;

  private @Nullable List<Occurrence> occurrences;

  /** The first declaration of each name, in order. One with a syntax error counts last. */
  private final Map<String, Occurrence> declarations = new LinkedHashMap<>();

  ModelIndex(ModelDraft draft) {
    this.draft = draft;
  }

  /** The root, and then what it includes. */
  List<Source> sources() {
    return draft.files().stream().map(PartialParse::source).toList();
  }

  synchronized List<Occurrence> occurrences() {
    if (occurrences == null) {
      occurrences = NameWalker.occurrences(draft);
      for (Occurrence occurrence : occurrences) {
        if (occurrence.role() == Role.DECLARED) {
          declarations.putIfAbsent(occurrence.text(), occurrence);
        }
      }
    }
    return occurrences;
  }

  Map<String, Occurrence> declarations() {
    occurrences();
    return declarations;
  }

  /** The name that holds a point, or ends at it. */
  @Nullable Occurrence at(Span point) {
    for (Occurrence occurrence : occurrences()) {
      if (touch(occurrence.span(), point)) {
        return occurrence;
      }
    }
    return null;
  }

  static boolean touch(Span a, Span b) {
    return a.source().equals(b.source()) && a.start() <= b.end() && b.start() <= a.end();
  }

  /** The declaration of a name of the whole model. Only a def hides a built-in function. */
  @Nullable Occurrence declarationOf(Occurrence occurrence) {
    Occurrence declared = declarations().get(occurrence.text());
    boolean builtIn =
        declared != null
            && occurrence.role() == Role.CALLED
            && BUILT_IN.contains(occurrence.text())
            && NameKind.of(declared) != NameKind.DEF;
    return occurrence.local() != null || builtIn ? null : declared;
  }

  /** Where a name is introduced, or null if it is built in or unknown. */
  @Nullable Span definitionOf(Occurrence occurrence) {
    LocalName local = occurrence.local();
    Occurrence declared = declarationOf(occurrence);
    return local != null ? local.name.span() : declared == null ? null : declared.span();
  }

  /** The occurrences that stand for the same thing as one, itself among them. */
  List<Occurrence> synonyms(Occurrence wanted) {
    Span definition = definitionOf(wanted);
    return occurrences().stream()
        .filter(other -> other.text().equals(wanted.text()))
        .filter(other -> Objects.equals(definitionOf(other), definition))
        .toList();
  }
}
