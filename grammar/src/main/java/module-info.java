/** Text to a syntax tree. Only Orthant's own modules use it. */
@SuppressWarnings({"module", "requires-automatic"})
module dev.orthant.grammar {
  requires org.antlr.antlr4.runtime;
  requires static org.jspecify;

  exports dev.orthant.grammar.source to
      dev.orthant,
      dev.orthant.tables;
  exports dev.orthant.grammar.tree to
      dev.orthant;
  exports dev.orthant.grammar.parse to
      dev.orthant;
}
