package dev.orthant.tooling;

/**
 * One thing to display.
 *
 * @param label the expression that it came from, or empty if that goes without saying
 * @param note what a reader must know besides, or empty
 */
public record Item(String label, Value value, String note) {}
