package dev.orthant;

import static dev.orthant.Diagnostics.publishing;

import dev.orthant.dsl.script.Binding;
import dev.orthant.dsl.script.FileAccess;
import dev.orthant.dsl.script.Script;
import dev.orthant.grammar.source.Source;
import java.io.IOException;
import java.nio.file.Path;

/** A {@link Model} on the language's {@link Script}. */
final class ParsedModel extends Binder<Model> implements Model {
  private final Source source;
  private final Script script;

  private ParsedModel(Source source, Script script) {
    this.source = source;
    this.script = script;
  }

  static Model parse(String text, ModelOptions options) {
    return read(Source.of("model", text), options, FileAccess.NONE);
  }

  static Model load(Path file, ModelOptions options) {
    return read(source(file), options, FileAccess.ANY);
  }

  static Script scriptOf(Model model) {
    return ((ParsedModel) model).script;
  }

  private static Model read(Source source, ModelOptions options, FileAccess withoutFolder) {
    return new ParsedModel(
        source, publishing(() -> Script.read(source, Permissions.of(options, withoutFolder))));
  }

  private static Source source(Path file) {
    try {
      return Source.read(file);
    } catch (IOException e) {
      throw Diagnostics.error("cannot read " + file + ": " + e.getMessage());
    }
  }

  @Override
  Model bind(String name, Binding binding) {
    return new ParsedModel(source, publishing(() -> script.with(name, binding)));
  }

  @Override
  public Model withData(Path file) {
    return new ParsedModel(source, publishing(() -> script.withData(source(file))));
  }

  @Override
  public Model withObjective(String name) {
    return new ParsedModel(source, publishing(() -> script.withObjective(name)));
  }

  @Override
  public String text() {
    return source.text();
  }

  @Override
  public Problem compile() {
    return CompiledProblem.of(publishing(script::compile));
  }

  @Override
  public String toString() {
    return "Model[" + source.name() + "]";
  }
}
