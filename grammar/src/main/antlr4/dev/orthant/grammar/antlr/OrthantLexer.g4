/*
 * The characters of the language. Every word leaves this lexer as a NAME. ContextualTokens then
 * makes it a keyword only where a name could not stand, which is why so few words are reserved,
 * and it also chooses the mode.
 */
lexer grammar OrthantLexer;

tokens {
  // Words that begin a statement.
  PARAM, SET, VAR, MINIMIZE, MAXIMIZE, SUBJECT_TO, DEF, TABLE, CHECK, CHECK_EACH, LET, FIX, DROP,
  OBJECTIVE, SOLVE, OUTPUT, OUTPUT_EACH, FOR, REPEAT, JUMP, IF_COMMAND, OPTION, INCLUDE, MODEL,
  DATA, END, RESET, QUIT, FOREIGN, UNSUPPORTED, DATA_PARAM, DATA_SET, PROBLEM,
  // Words inside a statement.
  IF, IF_GUARD, THEN, ELSE, IN, NOT_IN, WITHIN, NOT_WITHIN, UNION, INTER, CROSS, BY, LESS, DIV, MOD,
  REDUCTION, INTERVAL, INFINITY, DEFAULT, DIMEN, ORDERED, TYPE, TABLE_WORD, WHILE,
  // What only context tells apart, and a whole run of data values.
  LABEL, BLOCK_OPEN, BLOCK_CLOSE, REDIRECT, ITEMS, TOO_MANY_TOKENS
}

@members {
private boolean isLetter() {
  return Character.isLetter(_input.LA(-1));
}

private boolean continuesName() {
  int point = _input.LA(-1);
  return Character.isUnicodeIdentifierPart(point) && !Character.isIdentifierIgnorable(point)
      && point != 0xB7; // the middle dot is a pasted multiplication sign
}

/** In 1..n the first dot is not a decimal point. */
private void giveBackDots() {
  _input.seek(_input.index() - 2);
}
}

NAME              : NameStart NamePart* ;
NUMBER            : Numeral ;
NUMBER_THEN_RANGE : Digits '..' { giveBackDots(); } -> type(NUMBER) ;
STRING            : Quoted ;

SEMICOLON     : ';' ;
COMMA         : ',' ;
COLON         : ':' ;
ASSIGN        : ':=' ;
DOT           : '.' ;
RANGE         : '..' ;
OPEN_PAREN    : '(' ;
CLOSE_PAREN   : ')' ;
OPEN_BRACKET  : '[' ;
CLOSE_BRACKET : ']' ;
OPEN_BRACE    : '{' ;
CLOSE_BRACE   : '}' ;
PLUS          : '+' ;
MINUS         : '-' ;
STAR          : '*' ;
SLASH         : '/' ;
POWER         : '^' | '**' ;
AMPERSAND     : '&' ;
EQUAL         : '=' ;
DOUBLE_EQUAL  : '==' ;
UNEQUAL       : '<>' | '!=' ;
BELOW         : '<' ;
AT_MOST       : '<=' ;
ABOVE         : '>' ;
AT_LEAST      : '>=' ;
APPEND        : '>>' ;
AND           : '&&' ;
OR            : '||' ;
NOT           : '!' ;

BLANK            : Blank+ -> skip ;
COMMENT          : Comment -> channel(HIDDEN) ;
UNCLOSED_COMMENT : '/*' ;
UNCLOSED_STRING  : '\'' (~['\n] | '\'\'')* | '"' (~["\n] | '""')* ;
STRAY            : . ;

// In a data statement a sign belongs to its number, and a word needs no quotes.
mode DATA_MODE;

DATA_NUMBER        : [+\-]? (Numeral | 'Infinity') -> type(NUMBER) ;
DATA_DOT           : [.] -> type(DOT) ;
WORD               : (NamePart | [.+\-])+ ;
DATA_STRING        : Quoted -> type(STRING) ;
TRANSPOSE          : '(' Blank* 'tr' Blank* ')' | '[' Blank* 'tr' Blank* ']' ;
DATA_SEMICOLON     : [;] -> type(SEMICOLON) ;
DATA_COLON         : [:] -> type(COLON) ;
DATA_ASSIGN        : ':'? '=' -> type(ASSIGN) ;
DATA_STAR          : [*] -> type(STAR) ;
DATA_OPEN_PAREN    : [(] -> type(OPEN_PAREN) ;
DATA_CLOSE_PAREN   : [)] -> type(CLOSE_PAREN) ;
DATA_OPEN_BRACKET  : [[] -> type(OPEN_BRACKET) ;
DATA_CLOSE_BRACKET : [\]] -> type(CLOSE_BRACKET) ;
DATA_BLANK         : (Blank | ',')+ -> skip ;
DATA_COMMENT       : Comment -> type(COMMENT), channel(HIDDEN) ;
DATA_OPEN_COMMENT  : '/' '*' -> type(UNCLOSED_COMMENT) ;
DATA_OPEN_STRING   : UNCLOSED_STRING -> type(UNCLOSED_STRING) ;
DATA_STRAY         : . -> type(STRAY) ;

// A file name or an option's value may look like anything.
mode WORD_MODE;

WORD_BLANK     : Blank+ -> skip ;
WORD_COMMENT   : Comment -> type(COMMENT), channel(HIDDEN) ;
WORD_SEMICOLON : [;] -> type(SEMICOLON) ;
WORD_COMMA     : [,] -> type(COMMA) ;
WORD_STRING    : ('\'' (~['] | '\'\'')* '\'' | '"' (~["] | '""')* '"') -> type(STRING) ;
WORD_BARE      : (~[ \t\n;,#'"] (~[ \t\n;,#] | Quoted)*) -> type(WORD) ;
WORD_QUOTE     : ['"] -> type(UNCLOSED_STRING) ;

fragment NameStart : [a-zA-Z_] | ~[\u0000-\u007F] { isLetter() }? ;
fragment NamePart  : [a-zA-Z_0-9] | ~[\u0000-\u007F] { continuesName() }? ;
fragment Digits    : [0-9]+ ;
fragment Numeral   : (Digits ('.' [0-9]*)? | '.' Digits) ([eEdD] [+\-]? Digits)? ;
fragment Quoted    : '\'' (~['\n] | '\'\'' | '\\\n')* '\'' | '"' (~["\n] | '""' | '\\\n')* '"' ;
fragment Comment   : '#' ~[\n]* | '/*' (~[*] | '*'+ ~[*/])* '*'+ '/' ;
fragment Blank     : [ \t\n\u000B\f\u001A\u00A0\u2000-\u200A\u202F\u3000\uFEFF] ;
