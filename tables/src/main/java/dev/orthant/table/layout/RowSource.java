package dev.orthant.table.layout;

/** A file in some format, as rows of cells that can be read any number of times. */
public interface RowSource {
  /** The separator of a file that has none: a character that text never holds. */
  char NO_SEPARATOR = '\uFFFF';

  /** What messages call the file. */
  String name();

  /** The character between cells, which hints at the decimal mark; a space stands for any run. */
  char separator();

  /** An estimate of the number of rows, by which arrays are sized at first. */
  long likelyRows();

  /** The evidence of how the file is laid out. */
  FirstRows firstRows();

  /** Starts a pass at the first row of {@link #firstRows}. */
  RowCursor open();
}
