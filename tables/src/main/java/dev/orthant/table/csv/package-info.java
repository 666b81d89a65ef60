/** Delimited text: CSV, and its relatives with tabs, semicolons, bars or spaces. */
package dev.orthant.table.csv;
