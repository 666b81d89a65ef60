package dev.orthant.cli.lsp;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.parse.Tokens.Kind;
import dev.orthant.grammar.parse.Tokens.Token;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names in a statement that has a syntax error, as far as its tokens show them. With no tree to
 * say where a sum ends, a dummy stays in force until the bracket around its indexing closes.
 */
final class BrokenStatement {
  private static final Set<String> DECLARING =
      Set.of("param", "set", "var", "arc", "node", "def", "table", "problem");
  private static final Set<String> LABELLING = Set.of("minimize", "maximize", "s.t.", "to");

  /** An open bracket, and the scope outside it. */
  private record Bracket(int position, @Nullable LocalName outside) {}

  private final Span statement;
  private final List<Token> tokens;
  private final List<Occurrence> found = new ArrayList<>();
  private final Deque<Bracket> brackets = new ArrayDeque<>();
  private @Nullable LocalName scope;

  private BrokenStatement(PartialParse.Broken broken, @Nullable LocalName scope) {
    this.scope = scope;
    statement = broken.span();
    tokens = new ArrayList<>(tokensOf(statement, broken.isData()));
    tokens.removeIf(token -> token.kind() == Kind.COMMENT);
  }

  static List<Occurrence> occurrences(PartialParse.Broken broken, @Nullable LocalName scope) {
    BrokenStatement reader = new BrokenStatement(broken, scope);
    if (broken.isData()) {
      reader.readData();
    } else {
      reader.readModel();
    }
    return reader.found;
  }

  /** The tokens of a part of a text, placed in the whole. */
  static List<Token> tokensOf(Span part, boolean isData) {
    List<Token> placed = new ArrayList<>();
    for (Token token : Tokens.of(Source.of("", part.text()), isData)) {
      int start = part.start() + token.span().start();
      int end = part.start() + token.span().end();
      placed.add(new Token(token.kind(), new Span(part.source(), start, end)));
    }
    return placed;
  }

  /** One name follows the keyword, or several follow a colon. */
  private void readData() {
    boolean several = text(1).equals(":");
    int end = several ? tokens.size() : Math.min(2, tokens.size());
    for (int k = 1; k < end && !text(k).endsWith("="); k++) {
      if (Character.isJavaIdentifierStart(text(k).codePointAt(0))) {
        add(k, Role.ASSIGNED);
      }
    }
  }

  private void readModel() {
    int declared = declaredPosition();
    for (int k = 0; k < tokens.size(); k++) {
      switch (text(k)) {
        case "(", "[", "{" -> brackets.push(new Bracket(k, scope));
        case ")", "]", "}" -> close(k);
        default -> {
          if (k == declared) {
            add(k, Role.DECLARED);
          } else if (isName(k) && k > declared && !text(k - 1).equals(".")) {
            use(k);
          }
        }
      }
    }
  }

  /** Where the declared name stands, or -1. A misspelt keyword is a name before another. */
  private int declaredPosition() {
    for (int k = 0; k < 3; k++) {
      boolean labels = text(k + 1).equals(":") || text(k + 1).equals("{");
      boolean afterKeyword = k == 1 && (DECLARING.contains(text(0)) || isName(0));
      boolean isLabel = labels && (k == 0 || LABELLING.contains(text(k - 1)));
      if (isName(k) && (afterKeyword || isLabel)) {
        return k;
      }
    }
    return -1;
  }

  /** The dummies of braces outlast them, and so do those of a tuple before "in" or a def's head. */
  private void close(int k) {
    Bracket open = brackets.poll();
    boolean binds = text(k).equals("}") || text(k + 1).equals("in");
    if (open != null && !binds && !isHeadOfDef(open)) {
      scope = open.outside;
    }
  }

  private void use(int k) {
    Bracket open = brackets.peek();
    boolean listed = Set.of("{", "(", ",").contains(text(k - 1));
    if (open != null && listed && introduces(k, open)) {
      Span binder = tokens.get(open.position).span().to(tokens.get(closing(k)).span());
      String over = text(k + 1).equals("in") ? text(k + 2) : "";
      scope = new LocalName(name(k), binder, over, scope);
    }
    add(k, text(k + 1).equals("(") ? Role.CALLED : Role.USED);
  }

  private boolean introduces(int k, Bracket open) {
    if (text(open.position).equals("{")) {
      return text(k + 1).equals("in");
    }
    boolean isPattern =
        Set.of("{", ",").contains(text(open.position - 1)) && text(closing(k) + 1).equals("in");
    return isHeadOfDef(open) || (isPattern && LocalName.find(scope, text(k)) == null);
  }

  private boolean isHeadOfDef(Bracket open) {
    return open.position == 2 && text(0).equals("def");
  }

  /** The next round or curly closing bracket, or else the last token. */
  private int closing(int k) {
    while (k + 1 < tokens.size() && !text(k).equals(")") && !text(k).equals("}")) {
      k++;
    }
    return k;
  }

  private void add(int k, Role role) {
    found.add(new Occurrence(name(k), role, scope, statement, null));
  }

  private Identifier name(int k) {
    return new Identifier(text(k), tokens.get(k).span());
  }

  private boolean isName(int k) {
    return k < tokens.size() && tokens.get(k).kind() == Kind.NAME;
  }

  private String text(int k) {
    return k >= 0 && k < tokens.size() ? tokens.get(k).span().text() : "";
  }
}
