/**
 * Splits a model between the driver and the blocks of a table's rows. It knows nothing of Spark.
 *
 * <p>The driver evaluates the model with an empty table, so its sums over rows vanish. Each block
 * evaluates those sums alone. What the model computes from all the rows, such as their number, is
 * worked out beforehand and given to both.
 */
package dev.orthant.spark.split;
