package dev.orthant;

import dev.orthant.dsl.fault.Deadline;
import dev.orthant.dsl.nl.NlException;
import dev.orthant.dsl.nl.NlFile;
import dev.orthant.dsl.script.Binding;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A {@link Model} from a {@code .nl} file, in which all data have already become numbers. */
final class NlModel extends Binder<Model> implements Model {
  private final Path path;
  private final NlFile file;
  private final int objective;
  private final ModelOptions options;

  private NlModel(Path path, NlFile file, int objective, ModelOptions options) {
    this.path = path;
    this.file = file;
    this.objective = objective;
    this.options = options;
  }

  static boolean reads(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".nl");
  }

  static Model load(Path path, ModelOptions options) {
    long mostTerms = options.maxSize().orElse(Long.MAX_VALUE);
    return new NlModel(
        path, publishing(path, options, () -> NlFile.read(path, mostTerms)), 0, options);
  }

  private static <T> T publishing(Path path, ModelOptions options, Supplier<T> call) {
    try {
      return Diagnostics.publishing(() -> Deadline.call(options.timeLimit().orElse(null), call));
    } catch (NlException fault) {
      int column = Math.min(fault.line(), 1);
      Diagnostic diagnostic =
          new Diagnostic(
              Diagnostic.Severity.ERROR,
              path.toString(),
              fault.line(),
              column,
              String.valueOf(fault.getMessage()),
              "");
      ModelException published = new ModelException(List.of(diagnostic));
      published.initCause(fault);
      throw published;
    }
  }

  @Override
  Model bind(String name, Binding binding) {
    throw Diagnostics.error("'" + name + "' cannot be changed: a .nl file holds no named data");
  }

  @Override
  public Model withData(Path data) {
    throw Diagnostics.error(data + " cannot be used: a .nl file already holds all its data");
  }

  @Override
  public Model withObjective(String name) {
    int index = file.indexOfObjective(name);
    if (index < 0) {
      throw Diagnostics.error(
          path + " has no objective '" + name + "'; it has " + file.objectives());
    }
    return new NlModel(path, file, index, options);
  }

  @Override
  public String text() {
    return "";
  }

  @Override
  public Problem compile() {
    return CompiledProblem.of(publishing(path, options, () -> file.compile(objective)));
  }

  @Override
  public String toString() {
    return "Model[" + path + "]";
  }
}
