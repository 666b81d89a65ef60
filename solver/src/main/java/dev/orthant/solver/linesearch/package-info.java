/** Searches along a direction for a point at which the barrier function is lower. */
package dev.orthant.solver.linesearch;
