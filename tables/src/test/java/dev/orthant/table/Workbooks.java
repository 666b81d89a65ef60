package dev.orthant.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks part by part, so that a test decides exactly what is stored. */
final class Workbooks {
  /** The styles that {@link #number(double, int)} takes. */
  static final int DATE = 1;

  static final int DURATION = 2;
  static final int PERCENT = 3;
  static final int WITH_UNIT = 4;

  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Workbooks() {}

  static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static String number(double value) {
    return number(value, 0);
  }

  static String number(double value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  static String row(int number, String... cells) {
    return "<row r='" + number + "'>" + String.join("", cells) + "</row>";
  }

  /** The parts of a workbook whose sheets are called "Run 1", "Run 2" and so on. */
  static Map<String, String> parts(String properties, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='Run %d' r:id='s%d'/>".formatted(i, i));
      links.append("<Relationship Id='s%d' Target='s%d.xml'/>".formatted(i, i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + (properties + "<sheets>" + list + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmt numFmtId='164' formatCode='[Red]0.0 "days"'/><cellXfs>
        <xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='46'/><xf numFmtId='9'/>
        <xf numFmtId='164'/></cellXfs></styleSheet>""");
    return parts;
  }

  static byte[] of(String... sheets) {
    return zip(parts("", sheets));
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
