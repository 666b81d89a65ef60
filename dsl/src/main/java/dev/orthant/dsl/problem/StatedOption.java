package dev.orthant.dsl.problem;

import dev.orthant.grammar.source.Span;
import org.jspecify.annotations.Nullable;

/** An option as the source of a problem writes it. The value is null if it is only asked for. */
public record StatedOption(String name, @Nullable String value, Span span) {}
