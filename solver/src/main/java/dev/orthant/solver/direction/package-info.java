/** The damped Newton system, and the ways to solve it for a search direction. */
package dev.orthant.solver.direction;
