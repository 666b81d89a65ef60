package dev.orthant.grammar.tree;

/** A comparison operator. */
public enum Relation {
  LESS("<"),
  AT_MOST("<="),
  EQUAL("="),
  UNEQUAL("<>"),
  AT_LEAST(">="),
  GREATER(">");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }
}
