/**
 * Text to a syntax tree, or to syntax errors. {@link dev.orthant.grammar.parse.Syntax} parses a
 * whole file, and {@link dev.orthant.grammar.parse.StatementReader} one statement at a time.
 */
package dev.orthant.grammar.parse;
