package dev.orthant.table.column;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/**
 * A date or a time in the order of ISO 8601, the only one that is the same in every country:
 * 2024-01-31, 2024-01-31T09:30:00.5+01:00, 2024/01/31 09:30, or 09:30:00 alone.
 *
 * <p>It is scanned here, since the formatters of java.time refuse a text by throwing, which is too
 * slow for a test that is put to every cell of a column of words.
 *
 * @param days the days since 1970-01-01, or for a time alone since midnight
 */
public record IsoTime(Notation notation, double days) {
  private static final double SECONDS_IN_A_DAY = 86_400;

  /** Reads the text between two positions, or returns null if it is not such a date or time. */
  public static @Nullable IsoTime parse(char[] text, int from, int to) {
    boolean likely = to - from >= 4 && text[from] >= '0' && text[from] <= '9';
    return likely ? new Fields(text, from, to).read() : null;
  }

  /** Reads fields from left to right. A field that is absent or out of range spoils the whole. */
  private static final class Fields {
    private final char[] text;
    private final int end;
    private int at;
    private boolean valid = true;

    Fields(char[] text, int from, int to) {
      this.text = text;
      at = from;
      end = to;
    }

    @Nullable IsoTime read() {
      IsoTime time = at + 4 < end && isOneOf(at + 4, "-/") ? dateAndTime() : timeAlone();
      return valid && at == end ? time : null;
    }

    private IsoTime timeAlone() {
      int start = at;
      double seconds = clock(Integer.MAX_VALUE);
      // 25:30 can only be minutes and seconds, and 1:30 may well be, or a ratio.
      boolean twoFields = at - start < "0:00:00".length();
      valid &= !twoFields || (at - start == "00:00".length() && seconds < SECONDS_IN_A_DAY);
      return new IsoTime(Notation.TIME, seconds / SECONDS_IN_A_DAY);
    }

    private IsoTime dateAndTime() {
      long day = epochDay();
      double seconds = skip("T ") ? clock(24) : 0;
      boolean zoned = at < end;
      if (zoned) {
        seconds -= offset();
      }
      return new IsoTime(
          zoned ? Notation.ZONED_DATE : Notation.DATE, day + seconds / SECONDS_IN_A_DAY);
    }

    private long epochDay() {
      int year = field(4, 4, 9999);
      valid &= skip("-/");
      int month = field(1, 2, 12);
      valid &= skip("-/") && month > 0;
      int day = field(1, 2, valid ? Month.of(month).length(Year.isLeap(year)) : 0);
      valid &= day > 0;
      return valid ? LocalDate.of(year, month, day).toEpochDay() : 0;
    }

    /** The seconds of h:mm, h:mm:ss or h:mm:ss.f. */
    private double clock(int mostHours) {
      double seconds = 3600.0 * field(1, 6, mostHours);
      valid &= skip(":");
      seconds += 60 * field(2, 2, 59);
      if (skip(":")) {
        seconds += field(2, 2, 60);
        if (skip(".,")) {
          int first = at;
          seconds += field(1, 9, Integer.MAX_VALUE) / Math.pow(10, at - first);
        }
      }
      return seconds;
    }

    /** The seconds by which Z, UTC, +01, +0100 or +01:00 is ahead of UTC. */
    private int offset() {
      skip(" ");
      if (skip("Z") || (skip("U") && skip("T") && skip("C"))) {
        return 0;
      }
      int sign = isOneOf(at, "-") ? -1 : 1;
      valid &= skip("+-");
      int minutes = 60 * field(2, 2, 18);
      if (skip(":") || at < end) {
        minutes += field(2, 2, 59);
      }
      return sign * 60 * minutes;
    }

    private int field(int fewestDigits, int mostDigits, int greatest) {
      int first = at;
      int value = 0;
      while (at < end && at - first < mostDigits && text[at] >= '0' && text[at] <= '9') {
        value = 10 * value + (text[at++] - '0');
      }
      valid &= at - first >= fewestDigits && value <= greatest;
      return value;
    }

    private boolean skip(String choices) {
      boolean found = isOneOf(at, choices);
      at += found ? 1 : 0;
      return found;
    }

    private boolean isOneOf(int position, String choices) {
      return position < end && choices.indexOf(text[position]) >= 0;
    }
  }
}
