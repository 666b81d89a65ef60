/**
 * Problems in AMPL's {@code .nl} format, which Pyomo and JuMP write too.
 *
 * <p>{@link dev.orthant.dsl.nl.NlFile} streams the file into a forest of scalar expressions, in
 * which every sum is written out term by term. The engine is fast only on arrays, so each
 * expression is given a <em>shape</em> as it is read, and {@code Rerolling} turns all those of one
 * shape into one array node. {@code NlInstance} is the compiled problem.
 */
package dev.orthant.dsl.nl;
