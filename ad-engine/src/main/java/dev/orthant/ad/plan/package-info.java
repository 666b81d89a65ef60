/**
 * Cuts a graph into stages (kernels, products, recurrences and a scalar tape), and sweeps through
 * them.
 */
package dev.orthant.ad.plan;
