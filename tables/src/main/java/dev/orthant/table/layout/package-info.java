/**
 * Finds the table among a file's rows of cells, whatever the file's format.
 *
 * <p>{@code TableLayout} tells the header from titles, units and comments by the first rows. {@code
 * FirstPass} streams through the rest once, to count and check the rows and to parse the numbers.
 * {@code DecimalMarks} then settles what points and commas mean in each column.
 */
package dev.orthant.table.layout;
