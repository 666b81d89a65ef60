package dev.orthant.dsl.fit;

/**
 * The estimate of a variable, or of an expression in the variables.
 *
 * @param halfWidth half the width of the symmetric 95% interval
 */
public record Quantity(
    String name,
    double value,
    Determination determination,
    double standardError,
    double halfWidth) {}
