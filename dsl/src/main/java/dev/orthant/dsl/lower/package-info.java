/**
 * From terms and data to a problem: the objective as a graph, and the bounds as arrays. One {@link
 * dev.orthant.dsl.lower.Translator} walks the terms that hold variables, over two algebras: the
 * engine's nodes for the objective, and affine forms for the constraints.
 */
package dev.orthant.dsl.lower;
