package dev.orthant.dsl.fault;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects errors, so that one run reports several. */
public final class ErrorCollector {
  private static final int MOST_ERRORS = 20;

  private final WorkLimits budget;
  private final List<Diagnostic> errors = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  public ErrorCollector(WorkLimits budget) {
    this.budget = budget;
  }

  /** Abandons work that rests on a declaration whose own error has been recorded. */
  public static DiagnosticException reportedElsewhere() {
    return new DiagnosticException(List.of());
  }

  /** Records errors, each only the first time that its words occur. Past a limit, it throws. */
  public void add(DiagnosticException failure) {
    for (Diagnostic error : failure.diagnostics()) {
      if (errors.size() < MOST_ERRORS && seen.add(error.message())) {
        errors.add(error);
      }
    }
    if (budget.isSpent() || errors.size() == MOST_ERRORS) {
      throw new DiagnosticException(errors);
    }
  }

  public void add(Diagnostic error) {
    add(error.toException());
  }

  public List<Diagnostic> errors() {
    return List.copyOf(errors);
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors);
    }
  }
}
