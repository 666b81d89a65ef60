/**
 * A table as named columns of numbers or labels, whatever it was read from.
 *
 * <p>What was left out or assumed in reading is listed in the table's notes, and what cannot be
 * decided is a {@link dev.orthant.table.column.TableException}. A bad cell is a fault only when a
 * model uses it.
 */
package dev.orthant.table.column;
