/**
 * All that Orthant's own command sees of the language beyond the public API. It is not for other
 * programs, and may change in any release.
 *
 * <p>A {@link dev.orthant.tooling.ModelWorkspace} executes statements one after another, as the
 * prompt does, and hands each command that prints or solves back to its caller with a {@link
 * dev.orthant.tooling.CommandScope} in which to evaluate it.
 */
package dev.orthant.tooling;
