package dev.orthant.tooling;

import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Lets tests evaluate in, and save, an environment that has limits or functions of its own. */
public final class Scopes {
  private Scopes() {}

  public static CommandScope of(Environment environment, Locals locals) {
    return new CommandScope(environment, locals);
  }

  public static String saved(Environment environment) {
    StringBuilder text = new StringBuilder();
    try {
      new SavedState(environment, Path.of(""), text).write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
