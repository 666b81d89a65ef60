package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.orthant.dsl.fault.Phrases;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.tooling.Scopes;
import dev.orthant.tooling.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Runs and compiles texts for the tests. */
final class Models {
  private Models() {}

  static Script script(String text) {
    return script(text, ScriptOptions.DEFAULTS);
  }

  static Script script(String text, ScriptOptions settings) {
    return Script.read(Source.of("model", text), settings);
  }

  static ModelInstance compile(String text) {
    return script(text).compile();
  }

  static double value(ModelInstance model) {
    return model
        .formulation()
        .objective()
        .newSweeps(1)
        .value(model.formulation().variables().clippedStart());
  }

  static double[] gradient(ModelInstance model) {
    double[] gradient = new double[model.formulation().variables().clippedStart().length];
    model
        .formulation()
        .objective()
        .newSweeps(1)
        .gradient(model.formulation().variables().clippedStart(), gradient);
    return gradient;
  }

  /** The Hessian at the start times a vector of ones. */
  static double[] curvature(ModelInstance model) {
    double[] ones = new double[model.formulation().variables().clippedStart().length];
    Arrays.fill(ones, 1);
    double[] product = new double[ones.length];
    model
        .formulation()
        .objective()
        .newSweeps(1)
        .hessianTimes(model.formulation().variables().clippedStart(), ones, product);
    return product;
  }

  /** Why the value or a slope is not finite at the start, or null if all are. */
  static Diagnostic faultAtStart(ModelInstance model) {
    String place = "at the starting point";
    if (!Double.isFinite(value(model))) {
      return model.diagnose(model.formulation().variables().clippedStart(), -1, -1, place);
    }
    double[] gradient = gradient(model);
    for (int variable = 0; variable < gradient.length; variable++) {
      if (!Double.isFinite(gradient[variable])) {
        return model.diagnose(model.formulation().variables().clippedStart(), -1, variable, place);
      }
    }
    return null;
  }

  /** The first line of the first error, without its place. */
  static String error(Runnable action) {
    return assertThrows(DiagnosticException.class, action::run).diagnostics().get(0).message();
  }

  /** The values of the bare expressions in a text, with a space between them. */
  static String run(String text) {
    return run(new Environment(ScriptOptions.DEFAULTS), text);
  }

  static String run(Environment environment, String text) {
    StringJoiner printed = new StringJoiner(" ");
    environment.execute(
        Syntax.parse(Source.of("model", text)),
        (command, locals) -> {
          if (command instanceof Command.Evaluate bare) {
            printed.add(spell(Scopes.of(environment, locals).value(bare.expression())));
          }
          return true;
        });
    return printed.toString();
  }

  /** A value as the language would write it, with numbers to twelve digits. */
  static String spell(Value value) {
    if (value instanceof Value.Numeric number) {
      return spell(number.value());
    } else if (value instanceof Value.Text text) {
      return Phrases.item(text.value());
    } else if (value instanceof Value.Truth truth) {
      return String.valueOf(truth.value());
    } else if (value instanceof Value.Tuple tuple) {
      return spell(tuple.components());
    } else if (value instanceof Value.Members set) {
      return "{" + String.join(", ", set.members().stream().map(Models::spell).toList()) + "}";
    }
    Value.Indexed indexed = (Value.Indexed) value;
    StringJoiner entries = new StringJoiner(", ", "[", "]");
    for (int k = 0; k < indexed.values().size(); k++) {
      entries.add(spell(indexed.subscripts().get(k)) + ": " + spell(indexed.values().get(k)));
    }
    return entries.toString();
  }

  static String spell(double[] numbers) {
    return String.join(" ", Arrays.stream(numbers).mapToObj(Models::spell).toList());
  }

  static String spell(double number) {
    return Phrases.number(
        Double.isFinite(number)
            ? new BigDecimal(number).round(new MathContext(12)).doubleValue()
            : number);
  }

  private static String spell(List<Object> tuple) {
    String items =
        String.join(
            ",",
            tuple.stream()
                .map(
                    item ->
                        item instanceof Double number
                            ? spell(number.doubleValue())
                            : Phrases.item(item))
                .toList());
    return tuple.size() == 1 ? items : "(" + items + ")";
  }

  static Path resource(String name) {
    return Path.of("src/test/resources/dev/orthant/dsl/script", name);
  }

  /** The lines {@code text --> expected} of a resource; an indented line continues the last. */
  static List<String[]> cases(String name) throws IOException {
    String text = Files.readString(resource(name)).replaceAll("\\R +", " ");
    return text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" +--> +", 2))
        .toList();
  }
}
