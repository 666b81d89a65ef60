/**
 * The primitive arrays that the language is evaluated over: columns of values, ordered sets of
 * tuples, and the frames that indexings expand to. Nothing here knows of syntax or names, and
 * nothing is boxed per element.
 */
package dev.orthant.dsl.vector;
