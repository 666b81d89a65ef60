package dev.orthant;

import java.nio.file.Path;

/**
 * The declarations of a model, with the data bound to them so far. It is immutable.
 *
 * <p>The text is read up to its first {@code solve} statement, and output commands are skipped.
 */
public interface Model extends Bindable<Model> {
  /**
   * Reads a model from text, which may read no file.
   *
   * @param text the model
   * @return the model
   * @throws ModelException if the text has errors
   */
  static Model parse(String text) {
    return parse(text, ModelOptions.defaults());
  }

  /**
   * Reads a model from text.
   *
   * @param text the model
   * @param options the folder, functions and limits that the model is given
   * @return the model
   * @throws ModelException if the text has errors
   */
  static Model parse(String text, ModelOptions options) {
    return ParsedModel.parse(text, options);
  }

  /**
   * Reads a model from a file. The paths in it are relative to that file. A file whose name ends in
   * {@code .nl} is read in AMPL's format for solvers, which Pyomo and JuMP write too.
   *
   * @param file the model
   * @return the model
   * @throws ModelException if the file cannot be read or has errors
   */
  static Model load(Path file) {
    return load(file, ModelOptions.defaults());
  }

  /**
   * Reads a model from a file. The paths in it are relative to that file.
   *
   * @param file the model
   * @param options the folder, functions and limits that the model is given
   * @return the model
   * @throws ModelException if the file cannot be read or has errors
   */
  static Model load(Path file, ModelOptions options) {
    return NlModel.reads(file) ? NlModel.load(file, options) : ParsedModel.load(file, options);
  }

  /**
   * Adds the statements of a {@code .dat} file.
   *
   * @param file the data
   * @return the changed copy
   * @throws ModelException if the file cannot be read or has errors
   */
  Model withData(Path file);

  /**
   * Chooses among several objectives. Without this the first is used.
   *
   * @param name the objective
   * @return the changed copy
   * @throws ModelException if no objective has this name
   */
  Model withObjective(String name);

  /**
   * Returns the text that was parsed or loaded.
   *
   * @return the text, without included files and bound data; empty for a {@code .nl} file
   */
  String text();

  /**
   * Resolves the sets and data, and compiles the objective.
   *
   * @return a problem that is ready to solve
   * @throws ModelException if data is missing or wrong, or a limit is passed
   */
  Problem compile();
}
