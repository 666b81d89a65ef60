package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantLexer;

/** What a message can ask for. When several would do, the first listed is the one to name. */
enum Expected {
  THEN(OrthantLexer.THEN, "'then'"),
  STATEMENT(OrthantLexer.PARAM, "a statement"),
  EXPRESSION(OrthantLexer.INFINITY, "an expression"),
  VALUES(OrthantLexer.DOT, "a value"),
  SETTING(OrthantLexer.NUMBER, "the option's value"),
  NAME(OrthantLexer.NAME, "a name"),
  FILE(OrthantLexer.WORD, "a file name"),
  SEMICOLON(OrthantLexer.SEMICOLON, "';'"),
  ASSIGN(OrthantLexer.ASSIGN, "':='"),
  CLOSE_PAREN(OrthantLexer.CLOSE_PAREN, "')'"),
  CLOSE_BRACKET(OrthantLexer.CLOSE_BRACKET, "']'"),
  CLOSE_BRACE(OrthantLexer.CLOSE_BRACE, "'}'"),
  COLON(OrthantLexer.COLON, "':'"),
  COMMA(OrthantLexer.COMMA, "','"),
  INDEXING(OrthantLexer.OPEN_BRACE, "an indexing such as {i in 1..n}"),
  BLOCK(OrthantLexer.OPEN_BRACE, "'{'"),
  END(OrthantLexer.EOF, "the end of the expression");

  final int type;
  final String description;

  Expected(int type, String description) {
    this.type = type;
    this.description = description;
  }
}
