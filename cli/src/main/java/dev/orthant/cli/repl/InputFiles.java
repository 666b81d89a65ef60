package dev.orthant.cli.repl;

import dev.orthant.tooling.ModelWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that a session reads, which none of its commands may write. */
final class InputFiles {
  private final ModelWorkspace workspace;
  private final List<Path> scripts = new ArrayList<>();

  InputFiles(ModelWorkspace workspace) {
    this.workspace = workspace;
  }

  /** Notes a file that the statements themselves come from. */
  void addScript(Path script) {
    scripts.add(script);
  }

  boolean isScript(Path file) throws IOException {
    return isAmong(file, scripts);
  }

  /** Whether a file is a script, a table, a model or data, under any name or link. */
  boolean contains(Path file) throws IOException {
    return isScript(file) || isAmong(file, workspace.inputFiles());
  }

  private static boolean isAmong(Path file, Iterable<Path> inputs) throws IOException {
    if (Files.isRegularFile(file)) {
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(file, input)) {
          return true;
        }
      }
    }
    return false;
  }
}
