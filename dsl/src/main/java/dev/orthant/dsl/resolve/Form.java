package dev.orthant.dsl.resolve;

import dev.orthant.grammar.Span;
import java.util.List;

/** What an expression resolves to. Forms are compared by identity, since they may be huge. */
public sealed interface Form permits Term, SetTerm, Form.Tuple, Form.Unknown {
  Traits traits();

  default Span span() {
    return traits().span();
  }

  /** {@code (a, b)}. */
  record Tuple(List<Term> components, Traits traits) implements Form {}

  /** An argument of a {@code def} that is being checked apart from any call. It fits anywhere. */
  record Unknown(Traits traits) implements Form {}
}
