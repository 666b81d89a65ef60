/**
 * Fits a model to a table that lives in Spark. A program starts at {@link
 * dev.orthant.spark.SparkModel}, which is this module's only API.
 */
package dev.orthant.spark;
