package dev.orthant.table.xlsx;

import dev.orthant.table.column.TableException;
import dev.orthant.table.file.ExpansionLimit;
import dev.orthant.table.file.TableBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** The zip archive that a workbook is, checked for what fastexcel takes on trust. */
final class WorkbookArchive {
  private static final int LARGEST_MB = 256;
  private static final int LONGEST_WORKBOOK_PART = 1 << 20;

  private final String name;
  private final byte[] packed;
  private final boolean styled;
  private final boolean awaitsCalculation;

  WorkbookArchive(TableBytes bytes) throws IOException {
    name = bytes.name();
    if (bytes.size() > LARGEST_MB << 20) {
      throw new TableException(
          name + " is a workbook of more than " + LARGEST_MB + " MB", "save the sheet as CSV");
    }
    try (InputStream in = bytes.open()) {
      packed = in.readAllBytes();
    }
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(packed)).get()) {
      ZipArchiveEntry workbook = zip.getEntry("xl/workbook.xml");
      if (workbook == null) {
        throw new TableException(
            name + " is a zip archive or a document, but not an .xlsx workbook",
            "unpack it, or open it in your spreadsheet program and save it as .xlsx or CSV");
      }
      verify(zip, bytes.expansionLimit());
      styled = zip.getEntry("xl/styles.xml") != null;
      awaitsCalculation = start(zip, workbook).contains("fullCalcOnLoad=\"1\"");
    }
  }

  /** Unpacks each part once, against the limit and the part's checksum. */
  private static void verify(ZipFile zip, ExpansionLimit limit) throws IOException {
    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
        limit.drain(in);
        if (in.getChecksum().getValue() != part.getCrc()) {
          throw new IOException("the checksum of " + part.getName() + " is wrong");
        }
      }
    }
  }

  private static String start(ZipFile zip, ZipArchiveEntry part) throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      return new String(in.readNBytes(LONGEST_WORKBOOK_PART), StandardCharsets.UTF_8);
    }
  }

  /** Whether the program that wrote the file left its formulas for a spreadsheet to work out. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /** A reader of its own for one pass. It holds nothing but memory. */
  ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(styled, true));
  }

  /** The error for whatever the libraries throw at a file that they cannot parse. */
  static TableException damaged(String name, Exception cause) {
    if (cause instanceof TableException fault) {
      return fault;
    }
    // The one type of cell that the standard has and fastexcel lacks.
    boolean strictDates = "Unknown cell type : d".equals(cause.getMessage());
    return new TableException(
        strictDates
            ? name + " stores its dates as Strict Open XML does, which cannot be read"
            : name + " cannot be read as a workbook: it is damaged or cut short",
        "open it in your spreadsheet program, and save it again as an ordinary .xlsx or as CSV");
  }
}
