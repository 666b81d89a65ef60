/**
 * The prompt, and the same from a pipe or a script. Lines go from {@link dev.orthant.cli.repl.Repl}
 * through {@code LineBuffer}, which finds the statements in them, to {@code EntryRunner} and its
 * {@code Session}; results come back through {@code Screen}. Only {@code Prompt} and its helpers
 * use JLine.
 */
package dev.orthant.cli.repl;
