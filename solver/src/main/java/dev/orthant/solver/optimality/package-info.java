/** The tests that end a solve: of first order, of second order, and for unboundedness. */
package dev.orthant.solver.optimality;
