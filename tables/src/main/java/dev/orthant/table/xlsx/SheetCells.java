package dev.orthant.table.xlsx;

import dev.orthant.table.layout.RowBuffer;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sheet's cells into those of a row: a number as it is stored, whatever digits its format
 * shows, a formula as its saved result, and a date or a time as its ISO 8601 text.
 */
final class SheetCells {
  /** The serial number of 10000-01-01. A spreadsheet shows no date from there on. */
  private static final double END_OF_DATES = 2_958_466;

  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;

  /** A date is stored as a count of days, and only its format tells it from any other number. */
  private enum Shown {
    NUMBER,
    DATE,
    TIME_OF_DAY,
    DURATION
  }

  private final boolean formulasCalculated;
  private final Map<Integer, Shown> formats = new HashMap<>();

  SheetCells(boolean formulasCalculated) {
    this.formulasCalculated = formulasCalculated;
  }

  static boolean isBlank(Cell cell) {
    return cell.getFormula() == null
        && (cell.getRawValue() == null || cell.getRawValue().isBlank());
  }

  static boolean hasResultOtherThanZero(Cell cell) {
    return cell.getFormula() != null && cell.getValue() != null && !cell.getText().equals("0");
  }

  void add(@Nullable Cell cell, RowBuffer row) {
    if (cell == null) {
      row.add("");
    } else if (cell.getFormula() != null && !formulasCalculated && !hasResultOtherThanZero(cell)) {
      row.add("=" + cell.getFormula());
    } else if (cell.getValue() instanceof BigDecimal number) {
      addNumber(cell, number.doubleValue(), row);
    } else if (cell.getValue() instanceof Boolean truth) {
      row.add(truth ? "TRUE" : "FALSE");
    } else if (cell.getRawValue() != null) {
      row.add(cell.getRawValue());
    } else {
      row.add(cell.getFormula() == null ? "" : "=" + cell.getFormula());
    }
  }

  private void addNumber(Cell cell, double value, RowBuffer row) {
    Integer format = cell.getDataFormatId();
    Shown shown =
        format == null || value < 0 || value >= END_OF_DATES
            ? Shown.NUMBER
            : formats.computeIfAbsent(format, id -> shown(id, cell.getDataFormatString()));
    if (shown == Shown.NUMBER) {
      row.add(value);
    } else if (shown == Shown.DURATION
        || value < 1
        || (shown == Shown.TIME_OF_DAY && value < 366)) {
      row.add(duration(value));
    } else {
      LocalDateTime date = cell.asDate();
      boolean dayAlone = date.toLocalTime().equals(LocalTime.MIDNIGHT);
      row.add(dayAlone ? date.toLocalDate() + "" : DateTimeFormatter.ISO_DATE_TIME.format(date));
    }
  }

  private static Shown shown(int id, @Nullable String code) {
    if (code == null) {
      // The built-in dates and times of East Asian locales, whose codes the file leaves out.
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
    }
    String letters = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    if (letters.matches(".*\\[(h+|m+|s+)].*")) {
      return Shown.DURATION;
    }
    letters = letters.replaceAll("\\[[^]]*]|general|standard", "");
    // Some programs leave a unit unquoted, as in 0.0 mm.
    if (letters.replaceAll("s[.,]0+", "s").matches(".*[0#?].*")) {
      return Shown.NUMBER;
    }
    if (letters.matches(".*[yd].*|[^hs]*m[^hs]*")) {
      return Shown.DATE;
    }
    return letters.matches(".*[hs].*") ? Shown.TIME_OF_DAY : Shown.NUMBER;
  }

  /** Days as hh:mm:ss, to the millisecond, which is as fine as a spreadsheet keeps time. */
  private static String duration(double days) {
    long millis = Math.round(days * MILLISECONDS_IN_A_DAY);
    long seconds = millis / 1000;
    String whole =
        String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    return millis % 1000 == 0 ? whole : String.format(Locale.ROOT, "%s.%03d", whole, millis % 1000);
  }
}
