/*
 * The characters of the language. A word leaves this lexer as a NAME or a WORD, and becomes one of
 * the keywords of OrthantKeywords where a rule of OrthantParser can take it. Those rules also
 * choose the mode.
 */
lexer grammar OrthantLexer;

options { tokenVocab = OrthantKeywords; }

// Stands for the rest of a statement that is longer than Syntax.MAX_TOKENS.
tokens { TOO_MANY_TOKENS }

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
CARET         : '^' ;
DOUBLE_STAR   : '**' ;
AMPERSAND     : '&' ;
EQUAL         : '=' ;
DOUBLE_EQUAL  : '==' ;
UNEQUAL       : '<>' ;
BANG_EQUAL    : '!=' ;
BELOW         : '<' ;
AT_MOST       : '<=' ;
ABOVE         : '>' ;
AT_LEAST      : '>=' ;
DOUBLE_BELOW  : '<<' ;
DOUBLE_ABOVE  : '>>' ;
TILDE         : '~' ;
AND_SIGN      : '&&' ;
OR_SIGN       : '||' ;
BANG          : '!' ;

BLANK            : Blank+ -> skip ;
COMMENT          : Comment -> skip ;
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
DATA_COMMENT       : Comment -> skip ;
DATA_OPEN_COMMENT  : '/' '*' -> type(UNCLOSED_COMMENT) ;
DATA_OPEN_STRING   : UNCLOSED_STRING -> type(UNCLOSED_STRING) ;
DATA_STRAY         : . -> type(STRAY) ;

// A file name or an option's value may look like anything.
mode WORD_MODE;

WORD_BLANK     : Blank+ -> skip ;
WORD_COMMENT   : Comment -> skip ;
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
