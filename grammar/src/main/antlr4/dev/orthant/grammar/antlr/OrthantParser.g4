/*
 * The language: its statements, its keywords and the precedence of its operators.
 *
 * Two rules govern the reading of this file.
 *
 * 1. Only the words under "reserved" are always keywords. Any other quoted word is a keyword where
 *    a rule can take it, and a NAME elsewhere, so a model may call something "diff" or "table".
 *    Where both could stand, the tokens that follow decide: see the section "Words".
 *
 * 2. The first alternative that can begin with the next token is taken, and an optional part is
 *    taken if it can be. A choice that needs more than one token asks a question in braces.
 *    The class Prediction does this in place of ANTLR's adaptive prediction, which takes 58 ms
 *    rather than 32 ms to parse samples/decay.opt in a new JVM (processor time, median of 25), and
 *    which would look ahead at words before the rules had said whether they are keywords.
 */
parser grammar OrthantParser;

options { tokenVocab = OrthantLexer; }

@members {
/** What the rules ask about the tokens ahead, and how they have them read. */
public interface NextTokens {
  /** A data section is open, and this is not plainly a declaration such as "param p {S}". */
  boolean isData();

  /** A name with a colon, an alias or an indexing after it. */
  boolean isLabel();

  /** An "if" whose "then" leads to a command and not to a value. */
  boolean isIfCommand();

  /** A name before a loop's indexing, test or block. */
  boolean isLoopName();

  /** An "if" with no "then", as in {if n > 1}. */
  boolean isGuard();

  /** A "not" before "in" or "within". */
  boolean isNegatedTest();

  /** Braces that govern what follows, as in "display {i in S} x[i]" but not "display {i in S};". */
  boolean isIndexing();

  /** The same for one item of a list, as in "print 'sizes', {i in S} size[i]". */
  boolean isIndexedItem();

  /** After "in", brackets of either kind around two ends, as in "(0, 1]". */
  boolean isInterval();

  /** A table that fills sets and params or writes values, and not one whose rows are a set. */
  boolean isTableOfEntities();

  /** After "from N[i]", a factor and not the next phrase. */
  boolean isFactor();

  /** An argument straight after the format of a printf, where AMPL lets the comma be left out. */
  boolean isFirstArgument();

  /** An arrow before a file's name: "display x > out.txt", but not "display x > y". */
  boolean isRedirect();

  /** Reads the rest of the statement in the lexer's DATA_MODE. */
  void readAsData();

  /** Reads the rest of the statement in the lexer's WORD_MODE. */
  void readAsWords();

  /** Reads one token as a file's name, unless it opens a bracket. */
  void readPath();
}

protected NextTokens next;

/**
 * Whether the expression in hand may go on with a test. Outside all brackets it may not in a value,
 * in the branch of a constraint's "if", or with the arrow that redirects output.
 */
private boolean takesTest() {
  boolean inBranch = false;
  RuleContext owner = _ctx;
  while (owner instanceof ExpressionContext || owner instanceof BranchContext) {
    inBranch |= owner instanceof BranchContext;
    owner = owner.parent;
  }
  return !(owner instanceof ValueContext
      || (owner instanceof ConstraintContext && inBranch)
      || (owner instanceof ListedContext && next.isRedirect()));
}
}

// The last ';' in a block may be left out, and at the prompt so may one at the end of a line.
statement : {next.isData()}? data | declaration | command | ';' ;

formula : expression EOF ;

// ---------------------------------------------------------------------------------- Declarations

declaration
  : ('param' | 'set' | 'var' | 'arc') NAME alias? indexing? (attribute | ',')* ';'    # entity
  | ('minimize' | 'maximize') ({next.isLabel()}? label | ':')? expression ';'         # objective
  | subjectTo? {next.isLabel()}? NAME alias? indexing? dual? ':'
    expression (',' relation expression)* ';'                                         # constraint
  | 'node' NAME alias? indexing? (':' expression)? ';'                                # node
  | 'def' NAME '(' names? ')' ('=' | ':=') expression ';'                             # def
  | {next.isTableOfEntities()}? 'table' NAME alias? (tableOut | tableIn) ';'          # transfer
  | 'table' NAME (tableOption | ',')* ';'                                             # table
  | 'check' (({next.isIndexing()}? indexing)? ':'? expression)? ';'                   # check
  | 'problem' ({next.isLabel()}? label members? | reference) ';'                      # problem
  ;

attribute
  : (':=' | '=' | 'default') value
  | ('<' | '<=' | '==' | '<>' | '!=' | '>=' | '>') value
  | ('in' | 'within' | 'dimen') value
  | ('ordered' | 'circular') ('by' value)?
  | 'integer' | 'binary' | 'logical' | 'symbolic'
  | ('from' | 'to' | 'coeff' | 'obj') indexing? reference ({next.isFactor()}? value)?
  ;

subjectTo : ('subject' | 'subj') 'to' | 's.t.' ;

// MathProg lets a comma stand before a constraint's relation.
relation : '<=' | '=' | '==' | '>=' ;

dual : (':=' | 'default') value ;

tableOption
  : 'from' STRING
  | ('separator' | 'decimal' | 'encoding' | 'header' | 'footer' | 'comment' | 'rownames' | 'sheet')
    (STRING | NUMBER | NAME)
  | 'skip' 'missing'
  ;

// The values name a driver and a file: table Plants IN "CSV" "plants.csv": I <- [plant], a ~ size;
tableIn : 'IN' value+ ':' (set=NAME '<' '-')? '[' key (',' key)* ']' (',' columnIn)* ;

key : NAME ('~' (NAME | STRING))? | STRING ;

columnIn : NAME ('~' (NAME | STRING))? 'IN'? ;

tableOut : indexing 'OUT' value+ ':' columnOut (',' columnOut)* ;

columnOut : expression ('~' (NAME | STRING))? ;

members : member (',' member)* ;

member : indexing? (reference | '(' members ')') ;

label : NAME alias? indexing? ':' ;

alias : STRING ;

names : NAME (',' NAME)* ;

// ------------------------------------------------------------------------------------------ Data

data
  : ('param' | 'var') {next.readAsData();} (NAME fallback? | fallback? columns) dataBlock* ';'
  | 'set' {next.readAsData();} NAME dataBlock* ';'
  ;

columns : ':' items (':' items)? fallback? ':=' ;

fallback : 'default' (NUMBER | STRING | WORD | '.') ;

dataBlock : items | ':' items ':=' | '[' template ']' | '(' template ')' | TRANSPOSE | ':=' ;

// There may be millions of these, so they go into arrays (ItemRun) and not into the parse tree.
items : (NUMBER | STRING | WORD | '.')+ ;

template : (NUMBER | STRING | WORD | '.' | '*')+ ;

// -------------------------------------------------------------------------------------- Commands

command
  : 'let' indexing? reference field? (':=' | '=') expression ';'                      # let
  | ('fix' | 'unfix') indexing? reference ((':=' | '=') expression)? ';'              # fix
  | ('drop' | 'restore') indexing? reference ';'                                      # drop
  | 'objective' reference ';'                                                         # choose
  | 'solve' reference? ';'                                                            # solve
  | ('display' | 'print' | 'printf') ({next.isIndexing()}? indexing)? ':'?
    outputs? redirect? ';'                                                            # output
  | 'for' ({next.isLoopName()}? NAME)? indexing ':'? body                             # for
  | 'repeat' ({next.isLoopName()}? NAME)? before=test? block (after=test ';')?        # repeat
  | ('break' | 'continue') NAME? ';'                                                  # jump
  | {next.isIfCommand()}? 'if' expression 'then' body ('else' body)?                  # if
  | ('option' | 'options') {next.readAsWords();} (WORD | STRING | ',')* ';'           # option
  | ('include' | 'commands') {next.readPath();} (WORD | STRING)                       # include
  | ('model' | 'data') {next.readAsWords();} file=(WORD | STRING)? ';'                # section
  | 'read' 'table' NAME ';'                                                           # read
  | 'reset' ('data' names? | 'options')? ';'                                          # reset
  | ('quit' | 'exit') ';'                                                             # quit
  | 'end'                                                                             # end
  | skipped {next.readAsWords();} (WORD | STRING | ',')* ';'                          # foreign
  | expression ';'                                                                    # evaluate
  ;

body : block | statement ;

block : '{' statement* '}' ;

test : ('while' | 'until') expression ;

outputs : listed (',' listed | {next.isFirstArgument()}? listed)* ;

redirect : ('>' | '>>') {next.readPath();} (WORD | primary) ;

// ----------------------------------------------------------------------------------- Expressions

// From the tightest operator to the loosest. A prefix takes in every operator above it, wherever it
// stands: a*sum {S} b*c - d is (a*(sum {S} (b*c))) - d. FoldingParser makes a run of operators of
// one level into one flat node as it goes, so that a sum of 100,000 terms needs no stack.
expression
  : primary                                                                           # operand
  | <assoc=right> expression ('^' | '**') expression                                  # power
  | ('+' | '-') expression                                                            # sign
  | expression ('*' | '/' | 'div' | 'mod') expression                                 # product
  | ('sum' | 'prod' | 'min' | 'max' | 'logsumexp') indexing expression                # iterated
  | expression ('+' | '-' | 'less') expression                                        # sum
  | expression '&' expression                                                         # concatenation
  | 'setof' indexing expression                                                       # iterated
  | expression ('..' | 'by') expression                                               # range
  | expression 'cross' expression                                                     # cross
  | 'inter' indexing expression                                                       # iterated
  | expression 'inter' expression                                                     # inter
  | 'union' indexing expression                                                       # iterated
  | expression ('union' | 'diff' | 'symdiff') expression                              # union
  | expression {takesTest()}?
    ({next.isNegatedTest()}? ('not' | '!'))? ('in' | 'within') expression             # membership
  | expression {takesTest()}?
    ('<' | '<=' | '=' | '==' | '<>' | '!=' | '>=' | '>') expression                   # comparison
  | ('not' | '!') expression                                                          # not
  | expression {takesTest()}? ('and' | '&&') expression                               # and
  | ('exists' | 'forall') indexing expression                                         # iterated
  | expression {takesTest()}? ('or' | '||') expression                                # or
  | 'if' condition 'then' branch
    ({_input.LA(2) == IF}? 'else' 'if' condition 'then' branch)* ('else' branch)?     # conditional
  ;

condition : expression ;

// In a constraint it stops before a test: "if a then x else y >= 0" bounds both x and y.
branch : expression ;

// It stops before a test: "var x >= 0 <= 1" has two bounds.
value : expression ;

primary
  : NUMBER
  | 'Infinity'
  | STRING
  | NAME ('(' expressions? ')' | '[' expressions ']' field? | field)?
  | {next.isInterval()}? 'interval'? ('[' | '(') expression ',' expression (']' | ')')
  | '(' expressions ')'
  | '[' expression (',' expression)+ ']'
  | indexing
  | piecewise
  ;

// Breakpoints and slopes, and then the argument, or a pair of the argument and the term's zero.
piecewise : '<<' breakpoints=list? ';' slopes=list '>>' primary ;

list : listed (',' listed)* ;

listed : ({next.isIndexedItem()}? indexing)* expression ;

reference : NAME ('[' expressions ']')? ;

field : '.' (NAME | STRING | reserved) ;

// In {i in S, j in T} each entry is read as a test of membership.
indexing : '{' ({next.isGuard()}? 'if' expression | expressions (':' expression)?)? '}' ;

expressions : expression (',' expression)* ;

// ----------------------------------------------------------------------------------------- Words
//
// A word such as "sum" is a keyword only before '{', and "interval" only between 'in' and '['.
// The first word of a statement is a keyword unless it is plainly a name, as in "option: x = 1".
// The class Keywords reads these rules, and keeps no list of its own.

reserved : 'if' | 'then' | 'else' | 'in' | 'and' | 'or' | 'not' | 'Infinity' ;

// Models often use these for their own, so they begin a statement only before a name or a string.
commonWord
  : 'subject' | 'subj' | 'def' | 'table' | 'problem' | 'objective' | 'drop' | 'restore' | 'node'
  | 'arc' | 'read' | 'commands' | 'options' | 'write' | 'shell' | 'suffix' | 'xref' | 'load'
  | 'update' | 'csvdisplay' | '_display' | refused
  ;

// AMPL's commands that have no bearing on the model.
skipped
  : 'expand' | 'solexpand' | 'show' | 'close' | 'write' | 'shell' | 'suffix' | 'xref'
  | 'load' | 'update' | 'csvdisplay' | '_display'
  ;

// AMPL's statements that Orthant lacks. No rule takes them, and the error says so by name.
refused : 'function' | 'cd' | 'redeclare' | 'delete' | 'purge' | 'solution' ;
