/**
 * Data and its evaluation. A {@link dev.orthant.dsl.data.State} holds what names have been given,
 * and caches what follows from that; an {@link dev.orthant.dsl.data.TermEvaluator} computes a term
 * for all rows of a frame at once. Everything is lazy: a set or a param is computed when it is
 * first read, and forgotten when something that it depends on changes.
 */
package dev.orthant.dsl.data;
