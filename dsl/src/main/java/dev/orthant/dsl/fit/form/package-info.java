/**
 * Reads the form of an objective: its observations, whether it is a sum of squares, and which part
 * of it is the fitted value.
 *
 * <p>It works on resolved terms and not on the compiled graph, because there the rows of a table
 * and every term without a variable have already been folded away. {@code ObjectiveForm} is the
 * entry.
 */
package dev.orthant.dsl.fit.form;
