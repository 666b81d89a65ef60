package dev.orthant.dsl.script;

import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Expr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which files {@code include}, {@code data} and {@code table} may read. */
public final class FileAccess {
  public static final FileAccess ANY = new FileAccess(true, null);
  public static final FileAccess NONE = new FileAccess(false, null);

  private final boolean allowed;
  private final @Nullable Path folder;

  private FileAccess(boolean allowed, @Nullable Path folder) {
    this.allowed = allowed;
    this.folder = folder;
  }

  /** The files in a folder and below it. Paths in text that has no file are relative to it. */
  public static FileAccess within(Path folder) {
    return new FileAccess(true, folder.toAbsolutePath().normalize());
  }

  /** Where a path leads from the file that it is written in. The disk is not consulted. */
  public Path locate(Expr.Text written) {
    if (!allowed) {
      throw LimitErrors.filesForbidden(written).toException();
    }
    Path from = written.span().source().file();
    try {
      Path path = Path.of(written.value());
      return from != null
          ? from.resolveSibling(path)
          : folder != null ? folder.resolve(path) : path;
    } catch (InvalidPathException e) {
      throw LimitErrors.badPath(written).toException();
    }
  }

  /** The file that a path names, if it may be read. A link may not lead out of the folder. */
  public Path open(Expr.Text written) {
    Path path = locate(written);
    try {
      Path file = folder == null ? path : confine(path, folder, written);
      if (!Files.isRegularFile(file)) {
        Path shown = folder == null ? file.toAbsolutePath().normalize() : null;
        throw LimitErrors.noSuchFile(
                written, Files.isDirectory(file), shown, folder == null ? nearest(file) : null)
            .toException();
      }
      return file;
    } catch (IOException e) {
      throw LimitErrors.unreadable(written, e).toException();
    }
  }

  /** The neighbour whose name is most like that of a missing file. */
  private static @Nullable String nearest(Path missing) {
    Path parent = missing.toAbsolutePath().getParent();
    String[] names = parent == null ? null : parent.toFile().list();
    if (names == null) {
      return null;
    }
    Arrays.sort(names);
    String name = String.valueOf(missing.getFileName());
    for (String candidate : names) {
      if (candidate.startsWith(name + ".")) {
        return candidate;
      }
    }
    return Spelling.nearest(name, Arrays.asList(names));
  }

  /**
   * Judges by the nearest part of the path that exists, so as to tell nothing of what is outside.
   */
  private static Path confine(Path path, Path folder, Expr.Text written) throws IOException {
    Path file = path.toAbsolutePath().normalize();
    Path existing = file;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!existing.toRealPath().startsWith(folder.toRealPath())) {
      throw LimitErrors.outsideFolder(written).toException();
    }
    return file;
  }
}
