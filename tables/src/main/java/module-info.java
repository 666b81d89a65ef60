/** A file to typed columns. Only Orthant's own modules use it. */
@SuppressWarnings("module")
module dev.orthant.tables {
  requires dev.orthant.grammar;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  exports dev.orthant.table to
      dev.orthant;
  exports dev.orthant.table.column to
      dev.orthant;
}
