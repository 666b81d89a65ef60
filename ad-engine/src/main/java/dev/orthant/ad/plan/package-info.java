/**
 * Cuts a graph into stages (kernels, dense products and a scalar tape), and sweeps through them.
 */
package dev.orthant.ad.plan;
