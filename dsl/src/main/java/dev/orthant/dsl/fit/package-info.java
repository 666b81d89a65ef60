/**
 * Standard errors of a solution, and the terms of a fit.
 *
 * <p>Both readings of an objective lead to a triangular factor R of the information matrix: by QR
 * of the Jacobian for a sum of squares, and by Cholesky of the Hessian for a likelihood. {@code
 * Covariance} inverts it, and finds the parameters that the data leave open.
 */
package dev.orthant.dsl.fit;
