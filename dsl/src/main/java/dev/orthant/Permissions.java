package dev.orthant;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.script.FileAccess;
import dev.orthant.dsl.script.Script;
import dev.orthant.dsl.script.ScriptOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** What {@link ModelOptions} grant to a model, in the language's terms. */
final class Permissions {
  private Permissions() {}

  /**
   * Returns the settings.
   *
   * @param withoutFolder what may be read if the options name no folder
   */
  static ScriptOptions of(ModelOptions options, FileAccess withoutFolder) {
    Map<String, Operator> functions = new HashMap<>();
    for (Map.Entry<String, SmoothFunction> entry : options.functions().entrySet()) {
      functions.put(entry.getKey(), operator(entry.getKey(), entry.getValue()));
    }
    return new ScriptOptions(
        options.folder().isPresent() ? FileAccess.within(options.folder().get()) : withoutFolder,
        functions,
        Math.min(options.maxSize().orElse(Long.MAX_VALUE), ScriptOptions.MAX_SIZE),
        options.timeLimit().orElse(null));
  }

  private static Operator operator(String name, SmoothFunction f) {
    if (Script.isBuiltIn(name)) {
      throw Diagnostics.error(
          "'" + name + "' is built in; register the function under another name");
    }
    return f.arity() == 1
        ? Operator.custom(name, unary(f, 0), unary(f, 1), unary(f, 2))
        : Operator.custom(
            name,
            f.derivative(0, 0),
            f.derivative(1, 0),
            f.derivative(0, 1),
            f.derivative(2, 0),
            f.derivative(1, 1),
            f.derivative(0, 2));
  }

  private static DoubleUnaryOperator unary(SmoothFunction f, int order) {
    DoubleBinaryOperator derivative = f.derivative(order, 0);
    return x -> derivative.applyAsDouble(x, 0);
  }
}
