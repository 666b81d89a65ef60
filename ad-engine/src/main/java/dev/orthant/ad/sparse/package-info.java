/** Sparse Hessians and Jacobians, multiplied out from the local derivatives of the stages. */
package dev.orthant.ad.sparse;
