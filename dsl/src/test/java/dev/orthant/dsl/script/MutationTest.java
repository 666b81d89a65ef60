package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.tooling.Scopes;
import dev.orthant.tooling.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damages valid texts at random: whatever comes of it must be a result or a diagnostic. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 6000);
  private static final Pattern TOKEN =
      Pattern.compile("[\\p{L}_]\\w*|\\d+(\\.\\d+)?|'[^']*'|\\.\\.|[:<>]=|\\S");

  /** The cap on size also ends a loop that a mutation has made endless. */
  private static final ScriptOptions CAPPED =
      new ScriptOptions(FileAccess.NONE, Map.of(), 20_000, null);

  private static final List<String> ODD =
      List.of(
          "0",
          "- 1",
          "0.5",
          "1e12",
          "Infinity",
          "'a'",
          "{ }",
          "( 1 , 2 )",
          "1 .. 0",
          "( 0 / 0 )",
          "−",
          "\"");

  private final Random random = new Random(Long.getLong("seed", 1));
  private final List<List<String>> texts = new ArrayList<>();
  private int results;
  private int refusals;

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everyMutantGivesAResultOrADiagnostic() throws IOException {
    for (String table :
        List.of("expressions", "declarations", "statements", "bounds", "derivatives")) {
      for (String[] row : Models.cases(table + ".txt")) {
        String text = table.equals("bounds") ? "minimize 0; " + row[0] : row[0];
        texts.add(TOKEN.matcher(text).results().map(match -> match.group()).toList());
      }
    }
    for (int k = 0; k < MUTANTS; k++) {
      String mutant = mutant();
      attempt(mutant, () -> Models.faultAtStart(Models.script(mutant, CAPPED).compile()));
      attempt(mutant, () -> atPrompt(mutant));
    }
    assertTrue(results > MUTANTS / 10 && refusals > MUTANTS / 10, results + " and " + refusals);
  }

  private static void atPrompt(String text) {
    Environment environment = new Environment(CAPPED);
    environment.execute(
        Syntax.parse(Source.of("model", text)),
        (command, locals) -> {
          if (command instanceof Command.Evaluate bare) {
            Value value = Scopes.of(environment, locals).value(bare.expression());
            if (!(value instanceof Value.Members set && set.members().size() > 1000)) {
              assertFalse(Models.spell(value).isEmpty());
            }
          }
          return true;
        });
    Scopes.saved(environment);
  }

  private void attempt(String mutant, Runnable action) {
    try {
      action.run();
      results++;
    } catch (DiagnosticException e) {
      assertFalse(e.getMessage().isBlank(), mutant);
      refusals++;
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(mutant, e);
    }
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private String mutant() {
    List<String> tokens = new ArrayList<>(pick(texts));
    if (random.nextInt(5) == 0) {
      tokens.addAll(pick(texts));
    }
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(10)) {
        case 0 -> tokens.set(at, "");
        case 1 -> tokens.add(at, pick(pick(texts)));
        case 2 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
        default -> replaceInKind(tokens);
      }
    }
    return String.join(" ", tokens).replace("s . t .", "s.t.").replace("* *", "**");
  }

  /** Puts one operand for another, which mostly leaves a text that parses. */
  private void replaceInKind(List<String> tokens) {
    List<Integer> operands = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).matches("[A-Za-z]|\\d.*|'.*")) {
        operands.add(at);
      }
    }
    if (!operands.isEmpty()) {
      tokens.set(pick(operands), random.nextBoolean() ? pick(ODD) : tokens.get(pick(operands)));
    }
  }
}
