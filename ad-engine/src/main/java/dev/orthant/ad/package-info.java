/**
 * Exact values, gradients, Jacobians and Hessians of an array-valued expression graph.
 *
 * <p>A {@link dev.orthant.ad.graph.Graph} builds nodes, each an array over an index domain. {@link
 * dev.orthant.ad.Program} compiles an objective, and {@link dev.orthant.ad.ConstrainedProgram} one
 * with rows. Their sweeps evaluate them. Each package below depends only on those before it: {@code
 * loops}, {@code scalar}, {@code graph}, {@code derive}, {@code run}, {@code plan}, {@code sparse}.
 */
package dev.orthant.ad;
