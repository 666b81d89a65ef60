/**
 * The linear algebra of general constraints: the augmented (Karush-Kuhn-Tucker) matrix, solved by a
 * sparse factor or by conjugate gradients. Either way also tests its curvature.
 */
package dev.orthant.solver.kkt;
