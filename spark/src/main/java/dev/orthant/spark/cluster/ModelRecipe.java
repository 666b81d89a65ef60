package dev.orthant.spark.cluster;

import dev.orthant.Model;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** How a model was made, so that an executor can make it again, with copies of its small files. */
public final class ModelRecipe implements Serializable {
  private static final long serialVersionUID = 1;

  /** Reads a model. The function finds a file, given its absolute path on the driver. */
  public interface Origin extends Serializable {
    Model read(Function<String, Path> files);
  }

  /** Changes a model. */
  public interface Step extends Serializable {
    Model apply(Model model, Function<String, Path> files);
  }

  private final Origin origin;
  private final List<Step> steps;
  private final Map<String, byte[]> contents;

  public ModelRecipe(Origin origin) {
    this(origin, List.of(), Map.of());
  }

  private ModelRecipe(Origin origin, List<Step> steps, Map<String, byte[]> contents) {
    this.origin = origin;
    this.steps = steps;
    this.contents = contents;
  }

  public ModelRecipe then(Step step) {
    List<Step> more = new ArrayList<>(steps);
    more.add(step);
    return new ModelRecipe(origin, more, contents);
  }

  /** What a step calls a file. */
  public static String nameOf(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }

  /** This recipe, with the contents of those of some files that exist. */
  ModelRecipe carrying(Collection<Path> files) {
    Map<String, byte[]> copies = new HashMap<>();
    try {
      for (Path file : files) {
        if (Files.isRegularFile(file)) {
          copies.put(nameOf(file), Files.readAllBytes(file));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ModelRecipe(origin, steps, copies);
  }

  /** Makes the model. Its files are laid out below a folder as they are on the driver. */
  Model follow(Path folder) throws IOException {
    Function<String, Path> files =
        name -> folder.resolve(name.replaceFirst("^(\\w:)?[/\\\\]+", ""));
    for (Map.Entry<String, byte[]> file : contents.entrySet()) {
      Path copy = files.apply(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue());
    }
    Model model = origin.read(files);
    for (Step step : steps) {
      model = step.apply(model, files);
    }
    return model;
  }
}
