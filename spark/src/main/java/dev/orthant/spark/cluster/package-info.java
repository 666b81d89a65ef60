/** Keeps a table's rows on Spark's executors, and adds up what each pass over them returns. */
package dev.orthant.spark.cluster;
