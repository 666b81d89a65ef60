/*
 * The forms of the language. One token of lookahead decides everything but a command's "else", so
 * the generated parser is plain switches and is fast in a JVM that has just started.
 *
 * An expression is a flat run of operands and operators, which Precedence groups. A rule for each
 * level would cost a dozen nodes for every operand, and a stack frame for every "else if".
 */
parser grammar OrthantParser;

options { tokenVocab = OrthantLexer; }

statement : declaration | data | command | modeSwitch | ';' ;

formula : expression EOF ;

modeSwitch : (MODEL | DATA) file=(WORD | STRING)? ';' | END ;

// Declarations

declaration
  : kind=(PARAM | SET | VAR) NAME alias? braces? (attribute | ',')* ';'          # entity
  | sense=(MINIMIZE | MAXIMIZE) (label | ':')? expression ';'                    # objective
  | SUBJECT_TO? LABEL alias? braces? ((':=' | DEFAULT) value)? ':' expression ';'                                             # constraint
  | DEF NAME '(' names? ')' ('=' | ':=') expression ';'                          # def
  | TABLE NAME (tableOption | ',')* ';'                                          # table
  | PROBLEM label members? ';' # problem
  | (CHECK | CHECK_EACH braces) ':'? expression ';'                               # check
  ;

label : LABEL alias? braces? ':' ;

alias : STRING ;

members : member (',' member)* ;

member : braces? (reference | '(' members ')') ;

names : NAME (',' NAME)* ;

attribute
  : (':=' | '=' | DEFAULT | IN | WITHIN | DIMEN | '<' | '<=' | '==' | UNEQUAL | '>=' | '>') value
  | ORDERED (BY value)?
  | TYPE
  ;

tableOption : TABLE_WORD setting=(STRING | NUMBER | NAME) ;

// Data

data
  : DATA_PARAM (NAME fallback? | fallback? columns) dataBlock* ';'
  | DATA_SET NAME dataBlock* ';'
  ;

columns : ':' ITEMS (':' ITEMS)? fallback? ':=' ;

fallback : DEFAULT ITEMS ;

dataBlock : ITEMS | ':' ITEMS ':=' | '[' ITEMS ']' | '(' ITEMS ')' | TRANSPOSE | ':=' ;

// Commands

command
  : LET braces? reference field? (':=' | '=') expression ';'                     # let
  | FIX braces? reference ((':=' | '=') expression)? ';'                         # fix
  | DROP braces? reference ';'                                                   # drop
  | OBJECTIVE reference ';'                                                      # choose
  | PROBLEM reference ';' # chooseProblem
  | SOLVE reference? ';'                                                         # solve
  | (OUTPUT | OUTPUT_EACH braces) ':'? expressions? redirect? ';'                # output
  | FOR braces body                                                              # for
  | REPEAT before=test? block (after=test ';')?                                  # repeat
  | JUMP ';'                                                                     # jump
  | IF_COMMAND expression THEN body (ELSE body)?                                 # if
  | OPTION (WORD | STRING | ',')* ';'                                            # option
  | INCLUDE file=(WORD | STRING)                                                 # include
  | RESET (NAME names?)? ';'                                                     # reset
  | QUIT ';'                                                                     # quit
  | FOREIGN (WORD | STRING | ',')* ';'                                           # foreign
  | expression ';'                                                               # evaluate
  ;

body : block | statement ;

block : BLOCK_OPEN statement* BLOCK_CLOSE ;

test : WHILE expression ;

redirect : REDIRECT (WORD | primary) ;

// Expressions

expression
  : prefix* primary
    ( ( OR | AND | '<' | '<=' | '=' | '==' | UNEQUAL | '>=' | '>' | IN | NOT_IN | WITHIN | NOT_WITHIN
      | ELSE | UNION | INTER | CROSS | '..' | BY | '&' | '+' | '-' | LESS | '*' | '/' | DIV | MOD | POWER
      ) prefix* primary
    )*
  ;

// An expression that stops before a comparison, as in "var x >= 0 <= 1".
value
  : prefix* primary
    ( ( ELSE | UNION | INTER | CROSS | '..' | BY | '&' | '+' | '-' | LESS | '*' | '/' | DIV | MOD | POWER
      ) prefix* primary
    )*
  ;

prefix : '+' | '-' | NOT | IF expression THEN | REDUCTION braces ;

primary
  : NUMBER
  | INFINITY
  | STRING
  | NAME ('(' expressions? ')' | ('[' expressions ']')? field?)
  | '(' expressions ')'
  | INTERVAL? '[' expression (',' expression)+ ']'
  | braces
  ;

reference : NAME ('[' expressions ']')? ;

field : '.' name=(NAME | STRING) ;

braces : '{' (expressions (':' expression)? | IF_GUARD expression)? '}' ;

expressions : expression (',' expression)* ;
