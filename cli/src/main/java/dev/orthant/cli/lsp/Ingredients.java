package dev.orthant.cli.lsp;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.tooling.DraftValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The declarations and the data that one name rests on. Its value is computed from these alone, so
 * it costs no more than it must, and faults elsewhere in the model do not hide it.
 */
final class Ingredients {
  private final Set<Span> statements = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final ModelIndex model;

  Ingredients(ModelIndex model, String name) {
    this.model = model;
    Map<String, List<Span>> makers = new HashMap<>();
    Map<Span, List<String>> mentions = new HashMap<>();
    for (Occurrence occurrence : model.occurrences()) {
      Occurrence declared = model.declarationOf(occurrence);
      if (declared != null) {
        Span statement = occurrence.statement();
        mentions.computeIfAbsent(statement, key -> new ArrayList<>()).add(declared.text());
        if (occurrence.name().equals(declared.name()) || occurrence.role() == Role.FILLED) {
          makers.computeIfAbsent(declared.text(), key -> new ArrayList<>()).add(statement);
        }
      }
    }
    Deque<String> waiting = new ArrayDeque<>(List.of(name));
    while (!waiting.isEmpty()) {
      String next = waiting.remove();
      for (Span maker : names.add(next) ? makers.getOrDefault(next, List.of()) : List.<Span>of()) {
        waiting.addAll(statements.add(maker) ? mentions.getOrDefault(maker, List.of()) : List.of());
      }
    }
  }

  /** Throws a {@link DiagnosticException} if any of the statements is at fault. */
  DraftValues values() {
    List<Statement> needed = new ArrayList<>();
    boolean solved = false;
    for (Statement statement : model.draft.statements()) {
      solved |= statement instanceof Command.Solve;
      if (statement instanceof Command.Option ? !solved : statements.contains(statement.span())) {
        needed.add(statement);
      }
    }
    return new DraftValues(needed);
  }

  /** The first place at which a command, or data that cannot be read, changes one of the names. */
  @Nullable Occurrence firstChange() {
    for (Occurrence occurrence : model.occurrences()) {
      boolean changes = occurrence.role() == Role.ASSIGNED || occurrence.role() == Role.COLUMN;
      if (changes && names.contains(occurrence.text())) {
        return occurrence;
      }
    }
    return null;
  }
}
