package dev.orthant.grammar.parse;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Damaged text gives a tree or a diagnostic in plain words, from each way of reading it. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 4000);
  private static final Pattern JARGON = Pattern.compile("(?i)antlr|token|mismatch|viable|EOF|null");

  private final List<String> texts = Cases.in("forms.txt").inputs();
  private final List<String> pieces = pieces();
  private final Random random = new Random(1);

  @Test
  void noMutantCrashesOrHangs() {
    for (int i = 0; i < MUTANTS; i++) {
      Source mutant = Source.of("m", mutate(any(texts) + "\n" + any(texts)));
      try {
        parse(mutant);
        readAtPrompt(mutant);
        highlight(mutant);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(mutant.text(), e);
      }
    }
  }

  private static void parse(Source source) {
    try {
      Syntax.parse(source);
      Syntax.parseData(source);
      Syntax.parseExpression(source);
    } catch (DiagnosticException fault) {
      fault.diagnostics().forEach(MutationTest::assertPlain);
    }
  }

  private static void readAtPrompt(Source source) {
    StatementReader reader = StatementReader.atPrompt(source, 0, false);
    int count = 0;
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      assertTrue(++count <= source.text().length(), "the reader makes no progress");
      if (parsed instanceof Parsed.Faulty faulty) {
        assertPlain(faulty.diagnostic());
      }
    }
  }

  private static void highlight(Source source) {
    int done = 0;
    for (Tokens.Token token : Tokens.of(source, false)) {
      assertTrue(done <= token.span().start(), "tokens overlap");
      done = token.span().end();
    }
  }

  private static void assertPlain(Diagnostic diagnostic) {
    assertTrue(diagnostic.render().contains("error: "));
    assertFalse(JARGON.matcher(diagnostic.message().replaceAll("'.*'", "")).find());
  }

  private String mutate(String text) {
    StringBuilder mutant = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(mutant.length() + 1);
      int to =
          Math.min(mutant.length(), from + (random.nextInt(20) == 0 ? 999 : random.nextInt(4)));
      mutant.replace(from, to, random.nextInt(3) == 0 ? "" : any(pieces));
    }
    return mutant.toString();
  }

  private static List<String> pieces() {
    List<String> pieces = new ArrayList<>();
    Tokens.keywords()
        .forEach(word -> pieces.add((pieces.size() % 3 == 0 ? "\n" : " ") + word + " "));
    for (int i = 0; i < 3; i++) {
      pieces.addAll(
          List.of(
              "; , : := . .. ( ) [ ] { } + - * ^ = < > >> ! ' \" # /* (tr) 1 x é 𝛼 − \\ \n \0"
                  .split(" ", -1)));
    }
    return pieces;
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
