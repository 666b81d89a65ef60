/**
 * Statistics of a solution: standard errors, profile intervals, derived quantities and bands.
 *
 * <p>{@code form} reads what the objective is, {@code Interpretation} chooses the kind of errors,
 * and {@code covariance} does the linear algebra. {@code Inference} joins them, and is the place to
 * start reading.
 */
package dev.orthant.dsl.fit;
