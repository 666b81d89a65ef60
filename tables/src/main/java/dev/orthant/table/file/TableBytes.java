package dev.orthant.table.file;

import dev.orthant.table.column.TableException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a file, which can be read more than once. A small file is held in memory. A large
 * one is opened again for each reading, so that the columns nobody uses cost nothing.
 */
public final class TableBytes {
  private static final int LARGEST_HELD = 16 << 20;
  private static final int LARGEST_PIPE = 128 << 20;
  private static final int GZIP_BUFFER = 1 << 16;

  private final Path file;
  private final String name;
  private final BasicFileAttributes stamp;
  private final byte @Nullable [] held;
  private final boolean gzipped;
  private final long size;

  private TableBytes(Path file, String name) throws IOException {
    this.file = file;
    this.name = name;
    stamp = Files.readAttributes(file, BasicFileAttributes.class);
    if (stamp.isDirectory()) {
      throw new TableException(name + " is a folder, not a file", null);
    }
    held = stamp.size() > LARGEST_HELD ? null : readAll(file, name);
    gzipped = startsWith(stored(), "\37\213");
    size = gzipped ? unpackedSize() : storedSize();
  }

  /** Opens a file, which messages call by the given name. A gzip file stands for what it holds. */
  public static TableBytes of(Path file, String name) {
    try {
      return new TableBytes(file, name);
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

  /** Unpacks the whole file once, which also tests its checksum before any row is believed. */
  private long unpackedSize() {
    try (InputStream in = open()) {
      return expansionLimit().drain(in);
    } catch (IOException e) {
      throw new TableException(
          name + " is compressed, and is damaged or cut short", "copy or download it again");
    }
  }

  /** The error for a failure of the file system. */
  public static TableException unreadable(String name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new TableException("cannot read " + name + ": " + reason, null);
  }

  /** What messages call the file. */
  public String name() {
    return name;
  }

  /** The length of the content in bytes. */
  public long size() {
    return size;
  }

  private long storedSize() {
    return held == null ? stamp.size() : held.length;
  }

  /** A fresh allowance for unpacking this file. */
  public ExpansionLimit expansionLimit() {
    return new ExpansionLimit(name, storedSize());
  }

  /** Whether the content opens with these bytes, given as characters below 256. */
  public boolean startsWith(String signature) {
    try {
      return startsWith(open(), signature);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static boolean startsWith(InputStream bytes, String signature) throws IOException {
    try (bytes) {
      byte[] start = bytes.readNBytes(signature.length());
      return new String(start, StandardCharsets.ISO_8859_1).equals(signature);
    }
  }

  /** The content from its start. */
  public InputStream open() throws IOException {
    InputStream in = stored();
    try {
      return gzipped ? unpacking(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The JDK's GZIPInputStream would end in silence at a later member that is cut short. */
  @SuppressWarnings("deprecation") // Its successor is a builder from another module.
  private static InputStream unpacking(InputStream packed) throws IOException {
    return new GzipCompressorInputStream(new BufferedInputStream(packed, GZIP_BUFFER), true);
  }

  private InputStream stored() throws IOException {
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
