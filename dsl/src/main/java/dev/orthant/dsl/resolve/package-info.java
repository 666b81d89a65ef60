/**
 * From the syntax tree to terms: names are resolved, kinds and counts are checked, each {@code def}
 * is inlined, and the many forms of the language are rewritten into a few. No data is read here.
 */
package dev.orthant.dsl.resolve;
