/**
 * The linear algebra of standard errors. A {@code Covariance} is held as a factor, which comes from
 * QR of the Jacobian for a sum of squares and from the Hessian for a likelihood. Both work within
 * the {@code Subspace} that the active bounds and rows leave free.
 */
package dev.orthant.dsl.fit.covariance;
