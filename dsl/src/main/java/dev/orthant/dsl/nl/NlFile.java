package dev.orthant.dsl.nl;

import dev.orthant.dsl.nl.NlException.Reason;
import dev.orthant.dsl.problem.Instance;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A {@code .nl} file that has been read, with its names. Its methods throw {@link NlException}. */
public final class NlFile {
  final Path path;
  final NlHeader header;
  final NlContents contents;
  final NameFiles names;

  private NlFile(Path path, NlHeader header, NlContents contents) {
    this.path = path;
    this.header = header;
    this.contents = contents;
    this.names = new NameFiles(path, header);
  }

  /** Reads the header alone, which is all that is needed to answer with a refusal. */
  public static NlHeader readHeader(Path path) {
    try (InputStream stream = Files.newInputStream(path)) {
      return new NlHeader(new TextInput(new ByteSource(stream)));
    } catch (IOException e) {
      throw unreadable(path);
    }
  }

  /** Reads a file of at most so many numbers, variables and operations in all its expressions. */
  public static NlFile read(Path path, long mostTerms) {
    try (InputStream stream = Files.newInputStream(path)) {
      TextInput text = new TextInput(new ByteSource(stream));
      NlHeader header = new NlHeader(text);
      header.requireSupported();
      return new NlFile(
          path, header, new SegmentReader(header, header.body(text), mostTerms).read());
    } catch (IOException e) {
      throw unreadable(path);
    }
  }

  private static NlException unreadable(Path path) {
    String reason =
        Files.isDirectory(path)
            ? "it is a directory"
            : Files.exists(path) ? "it cannot be read" : "there is no such file";
    return new NlException(Reason.MALFORMED, 0, reason);
  }

  public List<String> objectives() {
    return List.copyOf(names.objectives);
  }

  /** The number of the objective with this name or this generic name, or -1. */
  public int indexOfObjective(String name) {
    for (int k = 0; k < names.objectives.size(); k++) {
      if (name.equals(names.objectives.get(k)) || name.equals(NameFiles.genericObjective(k))) {
        return k;
      }
    }
    return -1;
  }

  /** Compiles the rows and one objective. A file with none asks for a feasible point. */
  public Instance compile(int objective) {
    return new NlInstance(this, objective);
  }
}
