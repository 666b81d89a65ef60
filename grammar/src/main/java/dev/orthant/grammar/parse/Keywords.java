package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** The words of the language, by the place in which each is a keyword. Elsewhere it is a name. */
enum Keywords {
  /** Anywhere but after a dot. */
  RESERVED,
  /** Where a statement begins. */
  STATEMENT,
  /** Where a statement begins, if a name or a string follows: models use these for their own. */
  SOFT_STATEMENT,
  /** After an operand. */
  INFIX,
  /** Before a brace. */
  ITERATED,
  /** Among the phrases of a param, set or var. */
  ATTRIBUTE,
  /** In a table statement. */
  TABLE_OPTION,
  /** In a repeat command. */
  LOOP_TEST;

  static {
    RESERVED.add(IF, "if").add(THEN, "then").add(ELSE, "else").add(IN, "in");
    RESERVED.add(AND, "and").add(OR, "or").add(NOT, "not").add(INFINITY, "Infinity");

    STATEMENT.add(PARAM, "param").add(SET, "set").add(VAR, "var").add(CHECK, "check");
    STATEMENT.add(MINIMIZE, "minimize").add(MAXIMIZE, "maximize");
    STATEMENT.add(LET, "let").add(FIX, "fix", "unfix").add(SOLVE, "solve").add(RESET, "reset");
    STATEMENT.add(OUTPUT, "display", "print", "printf").add(OPTION, "option");
    STATEMENT.add(FOR, "for").add(REPEAT, "repeat").add(JUMP, "break", "continue");
    STATEMENT.add(INCLUDE, "include").add(MODEL, "model").add(DATA, "data").add(END, "end");
    STATEMENT.add(QUIT, "quit", "exit").add(FOREIGN, "expand", "solexpand", "show", "close");

    SOFT_STATEMENT.add(SUBJECT_TO, "subject", "subj").add(DEF, "def").add(TABLE, "table");
    SOFT_STATEMENT.add(OBJECTIVE, "objective").add(PROBLEM, "problem").add(DROP, "drop", "restore");
    SOFT_STATEMENT.add(INCLUDE, "commands").add(OPTION, "options");
    SOFT_STATEMENT.add(FOREIGN, "write", "shell", "suffix", "xref", "csvdisplay", "_display");
    SOFT_STATEMENT.add(UNSUPPORTED, "arc", "node", "function", "read", "load", "cd");
    SOFT_STATEMENT.add(UNSUPPORTED, "redeclare", "delete", "purge", "update", "solution");

    INFIX.add(UNION, "union", "diff", "symdiff").add(INTER, "inter").add(CROSS, "cross");
    INFIX.add(WITHIN, "within").add(BY, "by").add(LESS, "less").add(DIV, "div").add(MOD, "mod");

    ITERATED.add(REDUCTION, "sum", "prod", "min", "max", "logsumexp");
    ITERATED.add(REDUCTION, "exists", "forall", "setof", "union", "inter");

    ATTRIBUTE.add(DEFAULT, "default").add(DIMEN, "dimen").add(ORDERED, "ordered", "circular");
    ATTRIBUTE.add(TYPE, "integer", "binary", "logical", "symbolic");

    TABLE_OPTION.add(TABLE_WORD, "from", "separator", "decimal", "encoding");
    TABLE_OPTION.add(TABLE_WORD, "header", "footer", "sheet", "skip");

    LOOP_TEST.add(WHILE, "while", "until");
  }

  @SuppressWarnings("ImmutableEnumChecker") // filled once, above
  private final Map<String, Integer> types = new HashMap<>();

  private Keywords add(int type, String... words) {
    for (String word : words) {
      types.put(word, type);
    }
    return this;
  }

  /** The type that a word has in this place, which is {@code NAME} if it is no keyword here. */
  int typeOf(Lexeme word) {
    return types.getOrDefault(word.getText(), NAME);
  }

  boolean has(Lexeme word) {
    return types.containsKey(word.getText());
  }

  /** The keywords of this place, less those of AMPL that Orthant only recognises. */
  SortedSet<String> words() {
    SortedSet<String> words = new TreeSet<>();
    for (Map.Entry<String, Integer> entry : types.entrySet()) {
      if (entry.getValue() != FOREIGN && entry.getValue() != UNSUPPORTED) {
        words.add(entry.getKey());
      }
    }
    return words;
  }

  /** Whether a token reads as the start of a statement, wherever it stands. */
  static boolean looksLikeStatement(Lexeme token) {
    String rest = token.is("s") || SOFT_STATEMENT.has(token) ? token.restOfLine() : "";
    if (token.is("s")) {
      return rest.startsWith(".t.");
    }
    return STATEMENT.has(token)
        || (rest.length() > 1 && rest.charAt(0) == ' ' && Character.isLetter(rest.charAt(1)));
  }

  /** Whether a word that follows an operand carries the expression on. */
  static boolean joinsOperands(Lexeme word) {
    return INFIX.has(word) || (RESERVED.has(word) && !word.is("if") && !word.is("Infinity"));
  }
}
