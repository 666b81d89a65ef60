package dev.orthant.dsl.script;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.RandomSeed;
import dev.orthant.dsl.fault.FunctionErrors;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code option randseed}, which unlike other options changes the model's data. */
final class Seeding {
  private static final String OPTION = "randseed";

  private Seeding() {}

  /** The value that a statement gives the seed, or null if it gives none. */
  static Command.@Nullable Setting in(Statement statement) {
    Command.Setting last = null;
    if (statement instanceof Command.Option option) {
      for (Command.Setting setting : option.settings()) {
        last = setting.name().text().equals(OPTION) && setting.value() != null ? setting : last;
      }
    }
    return last;
  }

  /** The value is a whole number or an expression for one; in AMPL '' stands for the default. */
  static void apply(Command.Setting setting, Context context, Locals locals) {
    String written = Objects.requireNonNull(setting.value());
    double seed = (double) RandomSeed.DEFAULT.value();
    try {
      if (!written.isEmpty()) {
        Object value = locals.item(Syntax.parseExpression(Source.of(OPTION, written)), context);
        seed = value instanceof Double number ? number : Double.NaN;
      }
    } catch (DiagnosticException fault) {
      throw FunctionErrors.badSeed(setting.span(), written, fault.diagnostics().get(0).message())
          .toException();
    }
    if (seed != Math.rint(seed) || Math.abs(seed) > 0x1p53) {
      throw FunctionErrors.badSeed(setting.span(), written, "as in 'option randseed 7;'")
          .toException();
    }
    context.state().reseed(RandomSeed.of((long) seed));
  }
}
