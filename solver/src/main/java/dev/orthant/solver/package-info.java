/**
 * The log-barrier Newton conjugate-gradient method (LBNCG) of O'Neill and Wright, for a smooth
 * {@link dev.orthant.solver.Objective} inside {@link dev.orthant.solver.Bounds}, with or without
 * general {@link dev.orthant.solver.Constraints}. Start at {@link dev.orthant.solver.Lbncg}.
 */
package dev.orthant.solver;
