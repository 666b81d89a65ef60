/**
 * The ingredients for general constraints: slacks and scaling, the barrier-augmented Lagrangian,
 * its primal-dual step and line search, and the tests of optimality and of infeasibility.
 */
package dev.orthant.solver.constraints;
