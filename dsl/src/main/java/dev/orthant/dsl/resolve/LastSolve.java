package dev.orthant.dsl.resolve;

import dev.orthant.grammar.source.Span;
import org.jspecify.annotations.Nullable;

/** How the last solve ended, which a command reads by AMPL's names unless the model has its own. */
public record LastSolve(String result, int code, String message, double seconds) {
  public static final LastSolve NONE = new LastSolve("?", -1, "", 0);

  /** The value of a name, or null if it is not one of these. */
  @Nullable ScalarTerm named(String name, Span span) {
    return switch (name) {
      case "solve_result" -> new ScalarTerm.Text(result, Traits.leaf(span));
      case "solve_result_num" -> TermFactory.literal(code, span);
      case "solve_message" -> new ScalarTerm.Text(message, Traits.leaf(span));
      case "_solve_time", "_solve_elapsed_time" -> TermFactory.literal(seconds, span);
      default -> null;
    };
  }
}
