package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Span;

/**
 * One statement; its span includes the closing {@code ;}. Empty statements and the mode switches
 * {@code data;}, {@code model;} and {@code end;} are dealt with by the parser and leave no node.
 */
public sealed interface Statement permits Declaration, Data, Command {
  Span span();
}
