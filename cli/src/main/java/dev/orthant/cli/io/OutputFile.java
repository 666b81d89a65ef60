package dev.orthant.cli.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;

/** A file that is replaced whole or not at all: a draft beside it is written and then renamed. */
public final class OutputFile {
  private final Path path;

  public OutputFile(Path path) {
    this.path = path;
  }

  /** Whether the name has this extension, in any letter case. */
  public boolean is(String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  /** Fails now for the reasons that {@link #write} can foresee. */
  public void requireWritable() throws IOException {
    Path target = target();
    Path folder = Objects.requireNonNull(target.getParent());
    if (Files.isDirectory(target)) {
      throw failure("it is a directory");
    } else if (!Files.isDirectory(folder)) {
      throw failure("there is no folder " + folder);
    } else if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw failure("it is not an ordinary file");
    } else if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw failure("permission denied");
    }
  }

  /** Fails if writing would destroy a file that the result is computed from. */
  public void requireNotAmong(Iterable<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
        throw failure("the model reads it; choose another name");
      }
    }
  }

  public void write(Content content) throws IOException {
    Path target = target();
    Path draft = target.resolveSibling(".orthant-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      draft.toFile().deleteOnExit(); // A signal ends the process without running `finally`.
      Files.createFile(draft);
      try {
        keepPermissions(target, draft);
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
          content.writeTo(out);
          out.getFD().sync();
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(reason(e));
    }
  }

  /** The file itself, so that a symbolic link to it is written through and not replaced. */
  private Path target() throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private static void keepPermissions(Path target, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      Files.setPosixFilePermissions(draft, view.readAttributes().permissions());
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e.getCause() instanceof IOException cause) {
      return reason(cause);
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
  }

  private IOException failure(String reason) {
    return new IOException("cannot write " + path + ": " + reason);
  }
}
