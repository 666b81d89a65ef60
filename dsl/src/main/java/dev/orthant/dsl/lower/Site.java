package dev.orthant.dsl.lower;

import dev.orthant.dsl.vector.Frame;
import dev.orthant.grammar.source.Span;

/** An operation in the text, and the rows that it is applied over. */
record Site(Span span, Frame frame) {}
