package dev.orthant.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.source.Source;
import dev.orthant.tooling.ModelWorkspace;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the editors' grammar in step with the lexer and with the list of functions. */
class TextMateTest {
  private static final File GRAMMAR =
      new File("../editors/vscode/syntaxes/orthant.tmLanguage.json");
  private static final Pattern WORD_LIST = Pattern.compile("^\\\\b\\(\\?:([\\w|]+)\\)");

  private record Rule(String scope, Pattern pattern) {}

  private final List<Rule> rules = new ArrayList<>();

  TextMateTest() throws IOException {
    try (JsonParser json = new JsonFactory().createParser(GRAMMAR)) {
      Map<String, String> rule = new HashMap<>();
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          rule.clear();
        } else if (token == JsonToken.VALUE_STRING) {
          rule.put(json.currentName(), json.getText());
        } else if (token == JsonToken.END_OBJECT && json.getParsingContext().inArray()) {
          String regex =
              rule.getOrDefault("match", rule.get("begin") + "(?s:.*?)" + rule.get("end"));
          rules.add(new Rule(rule.get("name"), Pattern.compile(regex)));
        }
      }
    }
  }

  @Test
  void itListsExactlyTheKeywords() {
    Set<String> listed = wordsOf("keyword", "storage", "constant");
    listed.addAll(List.of("subject", "subj", "to")); // These are keywords only together.
    assertEquals(Tokens.keywords(), listed);
  }

  @Test
  void itListsExactlyTheFunctions() {
    assertEquals(new TreeSet<>(ModelWorkspace.functionNames()), wordsOf("support"));
  }

  @Test
  void itCutsTextWhereTheLexerDoes() {
    String text =
        """
        # a comment with 'quotes'
        param n2 default 1.0D+3, >= .5; /* over
        two # lines */ set S := 1..n2 by 2. union {'it''s', "a # b"};
        table t from "a.csv" skip missing;
        var größe {i in S} in [1e-3, Infinity];
        minimize setup: sum {i in S: i <> 1 && !(i == 2)} exp(größe[i])**2 / min(1, 2);
        s.t. c: größe[1] <= 3; subject to d: if n2 > 1 then 1 else 2 >= größe[1];
        """;
    List<String> lexed = new ArrayList<>();
    for (Tokens.Token token : Tokens.of(Source.of("m", text), false)) {
      String written = token.span().text();
      if (!written.matches("[,;:()\\[\\]{}]")) {
        lexed.add(token.kind() + " " + written);
      }
    }
    assertEquals(lexed, scoped(text));
  }

  private Set<String> wordsOf(String... scopes) {
    Set<String> words = new TreeSet<>();
    for (Rule rule : rules) {
      Matcher list = WORD_LIST.matcher(rule.pattern.pattern());
      if (list.find() && List.of(scopes).stream().anyMatch(rule.scope::startsWith)) {
        words.addAll(List.of(list.group(1).split("\\|", -1)));
      }
    }
    return words;
  }

  /** What an editor does: at each place, the first rule that matches. */
  private List<String> scoped(String text) {
    List<String> pieces = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int end = at + 1;
      for (Rule rule : rules) {
        Matcher match =
            rule.pattern.matcher(text).region(at, text.length()).useTransparentBounds(true);
        if (match.lookingAt()) {
          pieces.add(kindOf(rule.scope) + " " + match.group());
          end = match.end();
          break;
        }
      }
      at = end;
    }
    return pieces;
  }

  private static Tokens.Kind kindOf(String scope) {
    return switch (scope.substring(0, scope.indexOf('.'))) {
      case "comment" -> Tokens.Kind.COMMENT;
      case "string" -> Tokens.Kind.STRING;
      case "constant" -> Tokens.Kind.NUMBER;
      case "variable", "support" -> Tokens.Kind.NAME;
      default -> scope.startsWith("keyword.operator") ? Tokens.Kind.SYMBOL : Tokens.Kind.KEYWORD;
    };
  }
}
