package dev.orthant.grammar.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named text. Every line end in it is {@code \n}, and it has no byte-order mark. */
public final class Source {
  private final String name;
  private final String text;
  private final @Nullable Path file;
  private final int firstLine;
  private volatile int @Nullable [] lineStarts;

  private Source(String name, String text, @Nullable Path file, int firstLine) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.name = name;
    this.text = unmarked.replace("\r\n", "\n").replace('\r', '\n');
    this.file = file;
    this.firstLine = firstLine;
  }

  /** Text that comes from no file; messages call it {@code name}. */
  public static Source of(String name, String text) {
    return new Source(name, text, null, 1);
  }

  /** Text that stands for a file, as an editor's does. Its paths are relative to that file. */
  public static Source of(Path file, String text) {
    return new Source(String.valueOf(file.getFileName()), text, file, 1);
  }

  /** Other text under this name, such as a part of it, with lines numbered from the one given. */
  public Source withText(String text, int firstLine) {
    return new Source(name, text, file, firstLine);
  }

  /** The text of a file in any encoding that {@link TextDecoder} recognises. */
  public static Source read(Path file) throws IOException {
    return new Source(file.toString(), TextDecoder.read(file), file, 1);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The file that the text was read from, if any. */
  public @Nullable Path file() {
    return file;
  }

  /** The line, from 1, that holds an offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return firstLine + (found >= 0 ? found : -found - 2);
  }

  public int lineStart(int line) {
    return lineStarts()[line - firstLine];
  }

  public int lineEnd(int line) {
    int[] starts = lineStarts();
    int next = line - firstLine + 1;
    return next < starts.length ? starts[next] - 1 : text.length();
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = new int[16];
      int count = 1;
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count++] = at + 1;
      }
      starts = Arrays.copyOf(starts, count);
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public String toString() {
    return name;
  }
}
