package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.orthant.dsl.fault.Phrases;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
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

  static Instance compile(String text) {
    return script(text).compile();
  }

  static double value(Instance model) {
    return model.program().newSweeps(1).value(model.start());
  }

  static double[] gradient(Instance model) {
    double[] gradient = new double[model.start().length];
    model.program().newSweeps(1).gradient(model.start(), gradient);
    return gradient;
  }

  /** The Hessian at the start times a vector of ones. */
  static double[] curvature(Instance model) {
    double[] ones = new double[model.start().length];
    Arrays.fill(ones, 1);
    double[] product = new double[ones.length];
    model.program().newSweeps(1).hessianTimes(model.start(), ones, product);
    return product;
  }

  /** Why the value or a slope is not finite at the start, or null if all are. */
  static Diagnostic faultAtStart(Instance model) {
    String place = "at the starting point";
    if (!Double.isFinite(value(model))) {
      return model.diagnose(model.start(), -1, place);
    }
    double[] gradient = gradient(model);
    for (int variable = 0; variable < gradient.length; variable++) {
      if (!Double.isFinite(gradient[variable])) {
        return model.diagnose(model.start(), variable, place);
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
            printed.add(spell(environment.evaluate(bare.expression(), locals)));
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
