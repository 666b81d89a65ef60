/**
 * What the methods see of a problem: the function, its box, the sizes of its variables, the forms
 * of its Hessian, and the counts and the clock of a solve.
 */
package dev.orthant.solver.problem;
