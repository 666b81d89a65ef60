package dev.orthant.grammar.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDecoderTest {
  /** Long enough that characters straddle the edges of buffers. */
  private static final String TEXT = "param größe := 1; # 5 €\n".repeat(2001);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void everyUsualEncodingGivesTheSameText(Charset charset, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(charset);
    assertEquals(TEXT, TextDecoder.read(Files.write(folder.resolve("m.opt"), bytes)));
  }

  @Test
  void aStrayZeroDoesNotMakeAFileBinary() throws IOException {
    String text = "\0" + TEXT;
    assertEquals(text, TextDecoder.read(Files.writeString(folder.resolve("log.csv"), text)));
  }

  @Test
  void whatIsNotTextIsRefusedWithTheReason() throws IOException {
    Path binary = Files.write(folder.resolve("a.out"), new byte[] {127, 'E', 0, 0, 0, 1, 2});
    assertEquals("it is a binary file, not text", reason(binary));
    assertEquals("it is a directory", reason(folder));
    assertEquals("no such file", reason(folder.resolve("absent")));
  }

  private static String reason(Path file) {
    return assertThrows(IOException.class, () -> TextDecoder.read(file)).getMessage();
  }
}
