/**
 * From terms and data to a problem: the objective and the rows as a graph, and the bounds as
 * arrays. One {@link dev.orthant.dsl.lower.Translator} walks the terms that hold variables, over
 * one of four algebras: affine forms to find the rows that are bounds, the engine's nodes, the
 * signs of slopes to find convex kinks, and nodes with those kinks lifted.
 */
package dev.orthant.dsl.lower;
