package dev.orthant.dsl.resolve;

import dev.orthant.grammar.source.Span;
import java.util.List;

/** What an expression resolves to. Forms are compared by identity, since they may be huge. */
public sealed interface ResolvedTerm
    permits ScalarTerm, SetTerm, ResolvedTerm.Tuple, ResolvedTerm.Unknown {
  Traits traits();

  default Span span() {
    return traits().span();
  }

  /** {@code (a, b)}. */
  record Tuple(List<ScalarTerm> components, Traits traits) implements ResolvedTerm {}

  /** An argument of a {@code def} that is being checked apart from any call. It fits anywhere. */
  record Unknown(Traits traits) implements ResolvedTerm {}
}
