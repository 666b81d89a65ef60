package dev.orthant.dsl.resolve;

import dev.orthant.grammar.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a form before any data is.
 *
 * @param dummies the mask of the slots of the dummies that it depends on
 * @param variable the first reference to a variable in it, if there is one
 * @param height the length of its longest branch, which bounds the stack that it needs
 * @param iterates whether it holds an indexing, and so may cost much for each row
 */
public record Traits(
    Span span, long dummies, @Nullable Span variable, int height, boolean iterates) {
  public Traits(Span span, long dummies, @Nullable Span variable, int height) {
    this(span, dummies, variable, height, false);
  }

  static Traits leaf(Span span) {
    return new Traits(span, 0, null, 1);
  }

  static Traits of(Span span, List<? extends ResolvedTerm> parts) {
    Traits traits = leaf(span);
    for (ResolvedTerm part : parts) {
      traits = traits.over(part.traits());
    }
    return traits;
  }

  /** These traits with one more part. */
  Traits over(Traits part) {
    Span first = variable != null ? variable : part.variable;
    return new Traits(
        span,
        dummies | part.dummies,
        first,
        Math.max(height, part.height + 1),
        iterates || part.iterates);
  }

  /** These traits once some dummies are bound. */
  Traits binding(long mask) {
    return new Traits(span, dummies & ~mask, variable, height, true);
  }

  Traits withVariable(@Nullable Span reference) {
    return new Traits(span, dummies, reference, height, iterates);
  }
}
