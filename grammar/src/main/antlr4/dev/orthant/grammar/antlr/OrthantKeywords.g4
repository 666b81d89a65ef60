/*
 * The spelling of every keyword; OrthantParser says where each is one. Only the vocabulary of this
 * grammar is used, since a word is looked up after OrthantLexer has read it. That keeps a
 * hundred rules out of the lexer that every run has to load.
 */
lexer grammar OrthantKeywords;

// Reserved
IF : 'if' ;                     THEN : 'then' ;                 ELSE : 'else' ;
IN : 'in' ;                     AND : 'and' ;                   OR : 'or' ;
NOT : 'not' ;                   INFINITY : 'Infinity' ;

// Declarations
PARAM : 'param' ;               SET : 'set' ;                   VAR : 'var' ;
MINIMIZE : 'minimize' ;         MAXIMIZE : 'maximize' ;         SUBJECT : 'subject' ;
SUBJ : 'subj' ;                 TO : 'to' ;                     S_T : 's.t.' ;
NODE : 'node' ;                 ARC : 'arc' ;                   DEF : 'def' ;
TABLE : 'table' ;               CHECK : 'check' ;               PROBLEM : 'problem' ;

// Phrases of declarations
DEFAULT : 'default' ;           DIMEN : 'dimen' ;               ORDERED : 'ordered' ;
CIRCULAR : 'circular' ;         INTEGER : 'integer' ;           BINARY : 'binary' ;
LOGICAL : 'logical' ;           SYMBOLIC : 'symbolic' ;         FROM : 'from' ;
COEFF : 'coeff' ;               OBJ : 'obj' ;

// Tables
COMMENT_OPTION : 'comment' ;    ROWNAMES : 'rownames' ;         SEPARATOR : 'separator' ;
DECIMAL : 'decimal' ;           ENCODING : 'encoding' ;         HEADER : 'header' ;
FOOTER : 'footer' ;             SHEET : 'sheet' ;               SKIP_ : 'skip' ;
MISSING : 'missing' ;           TABLE_IN : 'IN' ;               TABLE_OUT : 'OUT' ;

// Commands
LET : 'let' ;                   FIX : 'fix' ;                   UNFIX : 'unfix' ;
DROP : 'drop' ;                 RESTORE : 'restore' ;           OBJECTIVE : 'objective' ;
SOLVE : 'solve' ;               DISPLAY : 'display' ;           PRINT : 'print' ;
PRINTF : 'printf' ;             FOR : 'for' ;                   REPEAT : 'repeat' ;
WHILE : 'while' ;               UNTIL : 'until' ;               BREAK : 'break' ;
CONTINUE : 'continue' ;         OPTION : 'option' ;             OPTIONS : 'options' ;
INCLUDE : 'include' ;           COMMANDS : 'commands' ;         MODEL : 'model' ;
DATA : 'data' ;                 READ : 'read' ;                 RESET : 'reset' ;
QUIT : 'quit' ;                 EXIT : 'exit' ;                 END : 'end' ;

// Operators
DIV : 'div' ;                   MOD : 'mod' ;                   LESS : 'less' ;
BY : 'by' ;                     CROSS : 'cross' ;               INTER : 'inter' ;
UNION : 'union' ;               DIFF : 'diff' ;                 SYMDIFF : 'symdiff' ;
WITHIN : 'within' ;             INTERVAL : 'interval' ;         SUM : 'sum' ;
PROD : 'prod' ;                 MIN : 'min' ;                   MAX : 'max' ;
LOGSUMEXP : 'logsumexp' ;       SETOF : 'setof' ;               EXISTS : 'exists' ;
FORALL : 'forall' ;

// AMPL's statements that are skipped or refused
EXPAND : 'expand' ;             SOLEXPAND : 'solexpand' ;       SHOW : 'show' ;
CLOSE : 'close' ;               WRITE : 'write' ;               SHELL : 'shell' ;
SUFFIX : 'suffix' ;             XREF : 'xref' ;                 LOAD : 'load' ;
CSVDISPLAY : 'csvdisplay' ;     RAW_DISPLAY : '_display' ;      FUNCTION : 'function' ;
CD : 'cd' ;                     REDECLARE : 'redeclare' ;       DELETE : 'delete' ;
PURGE : 'purge' ;               UPDATE : 'update' ;             SOLUTION : 'solution' ;
