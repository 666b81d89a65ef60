package dev.orthant.cli.lsp;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.tooling.DraftChecks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The faults of one model, in two stages: those of its text, and then those of its data. */
final class ModelFaults {
  private static final int MOST_FAULTS = 100;

  private final ModelIndex model;
  private final List<Diagnostic> faults = new ArrayList<>();
  private @Nullable DraftChecks checks;

  /** Finds the syntax errors and the faults in the use of names. */
  ModelFaults(ModelIndex model, boolean isDataAlone) {
    this.model = model;
    for (PartialParse file : model.draft.files()) {
      file.broken().stream().limit(MOST_FAULTS).forEach(broken -> faults.add(broken.fault()));
    }
    faults.addAll(model.draft.unread());
    // Nothing can be said of names while a file that may declare them is missing.
    if (model.draft.unread().isEmpty() && !isDataAlone) {
      checks = new DraftChecks(model.draft);
      checks.resolve().stream().filter(fault -> !isFollowOn(fault)).forEach(faults::add);
      addUnknownNames();
    }
  }

  List<Diagnostic> inText() {
    return faults;
  }

  /** All the faults. The model is compiled only if its text has none. */
  List<Diagnostic> all() {
    return checks == null || !faults.isEmpty() ? faults : checks.compile();
  }

  /** Whether a fault is only that a name's declaration has a syntax error. */
  private boolean isFollowOn(Diagnostic fault) {
    Span span = fault.span();
    Occurrence name =
        span == null ? null : model.at(new Span(span.source(), span.start(), span.start()));
    Occurrence declared = name == null ? null : model.declarationOf(name);
    return declared != null && declared.tree() == null;
  }

  /** The checks report a name once, and look neither at commands nor beyond the first solve. */
  private void addUnknownNames() {
    List<Span> reported = faults.stream().map(Diagnostic::span).filter(Objects::nonNull).toList();
    for (Occurrence name : model.occurrences()) {
      if (name.tree() != null
          && faults.size() < MOST_FAULTS
          && name.local() == null
          && !model.declarations().containsKey(name.text())
          && DraftChecks.needsDeclaration(name.name())
          && reported.stream().noneMatch(span -> ModelIndex.touch(span, name.span()))) {
        List<String> known = LocalName.names(name.scope());
        known.addAll(model.declarations().keySet());
        faults.add(DraftChecks.unknown(name.name(), name.role() == Role.CALLED, known));
      }
    }
  }
}
