package dev.orthant.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class CompressionTest extends TableFiles {
  private static final byte[] MEGABYTE = "1,2\n".repeat(1 << 18).getBytes(UTF_8);

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @Test
  void aGzipFileReadsAsWhatItHolds() throws IOException {
    assertNumbers(read(gzip("Title\nx;y\n1;2,5\n3;4\n".getBytes(UTF_16))), "y", 2.5, 4);
  }

  @Test
  void aDamagedFileGivesNoRows() throws IOException {
    byte[] whole = gzip("x,y\n1,2\n3,4\n".getBytes(UTF_8));
    assertRefused(() -> read(Arrays.copyOf(whole, whole.length - 9)), "cut short");
    whole[whole.length - 6] ^= 1;
    assertRefused(() -> read(whole), "damaged");
  }

  @Test
  void everyMemberOfAGzipFileMustBeWhole() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip("x,y\n1,2\n".getBytes(UTF_8)));
    int first = members.size();
    members.write(gzip("3,4\n5,6\n".getBytes(UTF_8)));
    assertNumbers(read(members.toByteArray()), "y", 2, 4, 6);
    for (int length = first + 1; length < members.size(); length++) {
      byte[] cut = Arrays.copyOf(members.toByteArray(), length);
      assertRefused(() -> read(cut), "cut short");
    }
  }

  @Test
  void aGzipFileMayNotExpandWithoutLimit() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    byte[] member = gzip(MEGABYTE);
    for (int i = 0; i < 500; i++) {
      members.write(member);
    }
    assertRefused(() -> read(members.toByteArray()), "expands past", "100 MB");
  }

  @Test
  void norMayAWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      for (int i = 0; i < 101; i++) {
        zip.write(MEGABYTE);
      }
    }
    assertRefused(() -> read(bytes.toByteArray()), "expands past");
  }
}
