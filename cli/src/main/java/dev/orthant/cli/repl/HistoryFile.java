package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.impl.history.DefaultHistory;

/**
 * The entries of earlier sessions, in JLine's format: the time, a colon and the escaped entry.
 * JLine's own reader fails on a byte that is not UTF-8, and erases a file with a line in another
 * format. This one takes whatever it finds, and only ever appends.
 */
final class HistoryFile extends DefaultHistory {
  /** Only so many bytes at the end of the file are read, however long it has grown. */
  private static final int RECENT_BYTES = 1 << 18;

  private static final Pattern STAMP = Pattern.compile("^\\d{10,}:");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\nr])");

  private final Path file;

  /** Whether the file ends inside a line, which the next entry must not continue. */
  private boolean lineIsOpen;

  HistoryFile(Path file) {
    this.file = file;
    try {
      if (Files.isRegularFile(file)) {
        recall();
      }
    } catch (IOException unreadable) {
      // The prompt works without its history.
    }
  }

  private void recall() throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long start = Math.max(0, in.length() - RECENT_BYTES);
      byte[] bytes = new byte[(int) Math.min(in.length(), RECENT_BYTES)];
      in.seek(start);
      in.readFully(bytes);
      String text = new String(bytes, UTF_8);
      lineIsOpen = !text.isEmpty() && !text.endsWith("\n");
      text.lines()
          .skip(start > 0 ? 1 : 0)
          .filter(line -> !line.isBlank())
          .forEach(line -> internalAdd(Instant.EPOCH, entryIn(line)));
    }
  }

  private static String entryIn(String line) {
    Matcher stamp = STAMP.matcher(line);
    return stamp.find()
        ? ESCAPE
            .matcher(line.substring(stamp.end()))
            .replaceAll(escape -> unescaped(escape.group(1)))
        : line;
  }

  private static String unescaped(String letter) {
    return Matcher.quoteReplacement(letter.replace('n', '\n').replace('r', '\r'));
  }

  @Override
  public void add(Instant time, String entry) {
    int before = last();
    super.add(time, entry);
    if (last() != before) {
      String escaped = get(last()).replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
      try {
        append((lineIsOpen ? "\n" : "") + time.toEpochMilli() + ":" + escaped + "\n");
        lineIsOpen = false;
      } catch (IOException unwritable) {
        // The entry is still remembered until the session ends.
      }
    }
  }

  private void append(String line) throws IOException {
    if (!Files.exists(file)) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.createFile(file);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
    }
    if (Files.isRegularFile(file)) {
      Files.write(file, line.getBytes(UTF_8), StandardOpenOption.APPEND);
    }
  }
}
