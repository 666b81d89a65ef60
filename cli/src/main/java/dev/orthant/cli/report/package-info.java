/**
 * The HTML report of a solve.
 *
 * <p>The report is one file of markup, a style sheet and inline SVG. It has no script and no link,
 * its policy forbids both, and every text passes through {@code Html.escape}. Each part has a limit
 * on what it shows, so the page stays small whatever the size of the data.
 */
package dev.orthant.cli.report;
