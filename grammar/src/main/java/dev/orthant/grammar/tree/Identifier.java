package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;

/** A name as written. */
public record Identifier(String text, Span span) {}
