/**
 * The meaning of the language: from statements to a compiled {@link
 * dev.orthant.dsl.script.ModelInstance}.
 *
 * <p>A {@link dev.orthant.dsl.script.Script} is an immutable model with its data, and an {@link
 * dev.orthant.dsl.script.Environment} is the changing state behind a prompt. Both throw a {@link
 * dev.orthant.grammar.source.DiagnosticException} for any fault in a user's text or data.
 *
 * <p>Across this border a subscript, or a component of a member, is a {@code Double} or a {@code
 * String}; any {@code Number} is accepted on the way in.
 */
package dev.orthant.dsl.script;
