package dev.orthant.grammar.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to text, for files as people save them: UTF-8, UTF-16 and UTF-32 by their byte-order marks,
 * UTF-16 without one by its zero bytes, and otherwise UTF-8 with Windows-1252 for each byte that is
 * not UTF-8. The mark is dropped; line ends are left as they are.
 */
public final class TextDecoder {
  private static final int SAMPLE = 4096;

  private TextDecoder() {}

  /**
   * A file that cannot be read as text. The message is the reason alone, such as "no such file".
   */
  public static final class UnreadableException extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadableException(String reason) {
      super(reason);
    }
  }

  /** The whole text of a file. */
  public static String read(Path file) throws IOException {
    try (Reader reader = open(file, null)) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        text.append(buffer, 0, count);
      }
      return text.toString();
    }
  }

  /**
   * A streaming reader of a file.
   *
   * @param charset the encoding of a file with no byte-order mark, or null to detect it
   */
  public static Reader open(Path file, @Nullable Charset charset) throws IOException {
    InputStream bytes = bytesOf(file);
    try {
      return open(bytes, charset);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** A streaming reader of bytes, which looks a few thousand of them ahead. */
  public static Reader open(InputStream bytes, @Nullable Charset charset) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, SAMPLE);
    byte[] head = new byte[SAMPLE];
    int length = in.readNBytes(head, 0, SAMPLE);
    Charset marked = markedCharset(head, length);
    int mark = marked == null ? 0 : "\uFEFF".getBytes(marked).length;
    in.unread(head, mark, length - mark);

    Charset known = marked != null ? marked : charset;
    if (known == null) {
      known = unmarkedUtf16(head, length);
    }
    refuseBinary(new String(head, mark, length - mark, known == null ? UTF_8 : known));
    return known == null || known.equals(UTF_8)
        ? new LenientUtf8Reader(in)
        : new InputStreamReader(in, known);
  }

  private static InputStream bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UnreadableException("it is a directory");
    }
    if (!Files.exists(file)) {
      throw new UnreadableException("no such file");
    }
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      return Files.newInputStream(file);
    }
    try {
      // A channel would load two native libraries, and close when the thread is interrupted.
      return new FileInputStream(file.toFile());
    } catch (FileNotFoundException e) {
      throw new UnreadableException("permission denied");
    }
  }

  private static @Nullable Charset markedCharset(byte[] head, int length) {
    if (startsWith(head, length, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(head, length, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(head, length, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(head, length, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    return startsWith(head, length, 0xFE, 0xFF) ? UTF_16BE : null;
  }

  private static boolean startsWith(byte[] head, int length, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** Digits, blanks and punctuation in UTF-16 put zeros in every other byte, all on one side. */
  private static @Nullable Charset unmarkedUtf16(byte[] head, int length) {
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (length % 2 != 0 || 8 * most <= length / 2 || 4 * Math.min(zeros[0], zeros[1]) > most) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  private static void refuseBinary(String sample) throws UnreadableException {
    if (sample.startsWith("PK\u0003\u0004")) {
      throw new UnreadableException(
          "it is a spreadsheet, a document or a zip archive, not text; save it as CSV or text");
    }
    int controls = 0;
    for (int i = 0; i < sample.length(); i++) {
      char c = sample.charAt(i);
      if (c < ' ' && !Character.isWhitespace(c) && c != '\u001A') {
        controls++;
      }
    }
    if (20 * controls > sample.length()) {
      throw new UnreadableException("it is a binary file, not text");
    }
  }
}
