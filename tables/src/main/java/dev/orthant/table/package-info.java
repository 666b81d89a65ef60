/**
 * Tables of observations, from files as people save them. {@link dev.orthant.table.TableReader}
 * picks the reader of a file's format, and returns the typed columns of the package {@code column}.
 */
package dev.orthant.table;
