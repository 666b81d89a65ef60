package dev.orthant.dsl.fit;

import org.jspecify.annotations.Nullable;

/**
 * Fitted values with their uncertainty, which is NaN where it is unknown.
 *
 * @param group the label of the group, if the fit has groups
 * @param at the values of the predictor
 * @param lower the lower end of the 95% confidence band
 * @param reach half the width of the 95% prediction band
 */
@SuppressWarnings("ArrayRecordComponent")
public record Band(
    @Nullable String group,
    double[] at,
    double[] fitted,
    double[] standardErrors,
    double[] lower,
    double[] upper,
    double[] reach) {}
