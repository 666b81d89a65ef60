/**
 * An optimisation problem in numbers, and its way through the solver. A {@link
 * dev.orthant.dsl.problem.Formulation} holds compiled functions, limits and names. It does not know
 * whether they came from a model's text or from a {@code .nl} file.
 */
package dev.orthant.dsl.problem;
