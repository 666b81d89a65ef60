/**
 * The immutable syntax tree. It says what was written and where, and nothing of what it means: no
 * name is resolved here.
 */
package dev.orthant.grammar.tree;
