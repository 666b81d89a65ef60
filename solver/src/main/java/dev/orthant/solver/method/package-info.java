/** The main loop, and the policies that make a method of it by choosing its ingredients. */
package dev.orthant.solver.method;
