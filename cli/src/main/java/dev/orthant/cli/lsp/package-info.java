/**
 * {@code orthant lsp}, the language server. Each edit makes a new {@link
 * dev.orthant.cli.lsp.Revision} of the open documents. Its models are parsed and indexed when first
 * needed, and every answer is a function of one revision, so stale work can simply be interrupted.
 */
package dev.orthant.cli.lsp;
