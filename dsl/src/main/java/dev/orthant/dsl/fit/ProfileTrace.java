package dev.orthant.dsl.fit;

import org.jspecify.annotations.Nullable;

/**
 * The deviance as one variable is held at other values and the rest are fitted again.
 *
 * @param lower the end of the 95% interval: a bound if that comes first, and NaN if it was not
 *     found
 * @param values ascending
 * @param threshold the deviance that marks the ends
 * @param caution what a reader should know, if anything
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProfileTrace(
    Quantity estimate,
    double lower,
    double upper,
    double[] values,
    double[] deviances,
    double threshold,
    @Nullable String caution) {}
