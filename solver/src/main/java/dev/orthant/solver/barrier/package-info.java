/** The barrier terms that keep the iterates strictly inside the box. */
package dev.orthant.solver.barrier;
