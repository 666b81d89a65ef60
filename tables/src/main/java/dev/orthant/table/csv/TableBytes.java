package dev.orthant.table.csv;

import dev.orthant.grammar.source.TextDecoder;
import dev.orthant.table.column.TableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file, which can be read more than once. A small file is held in memory. A large one
 * is opened again for each reading, so that the columns nobody uses cost nothing.
 */
final class TableBytes {
  private static final int LARGEST_HELD = 16 << 20;
  private static final int LARGEST_PIPE = 128 << 20;

  private final Path file;
  private final String name;
  private final @Nullable Charset encoding;
  private final BasicFileAttributes stamp;
  private final byte @Nullable [] held;

  private TableBytes(Path file, String name, @Nullable Charset encoding) throws IOException {
    this.file = file;
    this.name = name;
    this.encoding = encoding;
    stamp = Files.readAttributes(file, BasicFileAttributes.class);
    if (stamp.isDirectory()) {
      throw new TableException(name + " is a folder, not a file", null);
    }
    held = stamp.size() > LARGEST_HELD ? null : readAll(file, name);
  }

  static TableBytes of(Path file, String name, @Nullable Charset encoding) {
    try {
      TableBytes source = new TableBytes(file, name, encoding);
      source.refuseKnownFormats();
      return source;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static byte[] readAll(Path file, String name) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_PIPE);
      if (in.read() >= 0) {
        throw new TableException(
            name + " is a stream of more than " + (LARGEST_PIPE >> 20) + " MB",
            "save it to a file first");
      }
      return bytes;
    }
  }

  static TableException unreadable(String name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new TableException("cannot read " + name + ": " + reason, null);
  }

  private void refuseKnownFormats() throws IOException {
    String start;
    try (InputStream in = bytes()) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
      throw new TableException(
          name + " is a spreadsheet workbook or a zip archive, not a text file",
          "open it in your spreadsheet program, and save the sheet as CSV");
    }
    if (start.startsWith("\37\213")) {
      throw new TableException(name + " is compressed", "unpack it first, with gunzip");
    }
  }

  String name() {
    return name;
  }

  /** The length in bytes. */
  long size() {
    return held == null ? stamp.size() : held.length;
  }

  Reader open() throws IOException {
    InputStream in = bytes();
    try {
      return TextDecoder.open(in, encoding);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private InputStream bytes() throws IOException {
    if (held != null) {
      return new ByteArrayInputStream(held);
    }
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    if (now.size() != stamp.size() || !now.lastModifiedTime().equals(stamp.lastModifiedTime())) {
      throw new TableException(name + " has changed since it was read", "load the table again");
    }
    return Files.newInputStream(file);
  }
}
