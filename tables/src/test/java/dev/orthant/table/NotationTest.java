package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.table.column.IsoTime;
import dev.orthant.table.column.Notation;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

/** Percentages, dates and times as numbers. */
class NotationTest extends TableFiles {
  @Test
  void aPercentageIsAFraction() {
    assertNumbers(read("x,y\n1,0.7%\n2,-12 %\n3,100%\n"), "y", 0.007, -0.12, 1);
    assertNumbers(read("x;y\n1;12,5%\n2;7%\n"), "y", 0.125, 0.07);
    assertNumbers(read("Yields,\nsite,y\na,5%\nb,7%\n"), "y", 0.05, 0.07);
    assertRefused(() -> read("site,y\na,20%\nb,30%\nc,50%\nTotal,100%\n"), "row 5", "total");
  }

  @Test
  void datesAndTimesAreDays() {
    Table table =
        read(
            "day,at,y\n1970-01-02,06:00,1\n2024-01-31T12:00,12:00:00,2\n2024/2/1 18:00:00,36:00:00,3\n");
    assertNumbers(table, "day", 1, 19753.5, 19754.75);
    assertNumbers(table, "at", 0.25, 0.5, 1.5);
    assertMentions(table.column("day").notes(), "days since 1970-01-01", "'1970-01-02' is 1");
    assertMentions(table.column("at").notes(), "'06:00' is 0.25");
  }

  @Property(tries = 300, seed = "7")
  void instantsAgreeWithJavaTime(
      @ForAll @LongRange(min = -9_000_000_000_000L, max = 9_000_000_000_000L) long millis,
      @ForAll @IntRange(min = -48, max = 56) int quarterHours) {
    String text =
        Instant.ofEpochMilli(millis).atOffset(ZoneOffset.ofTotalSeconds(900 * quarterHours)) + "";
    IsoTime time = IsoTime.parse(text.toCharArray(), 0, text.length());
    assertEquals(Notation.ZONED_DATE, time.notation());
    assertEquals(millis / 86_400_000.0, time.days(), 1e-10);
  }

  @Test
  void whatOnlyResemblesADateIsNone() {
    for (String text :
        List.of(
            "2023-02-29",
            "2024-13-01",
            "2024-00-10",
            "2024-01",
            "2024-01-31x",
            "25:30",
            "1:10",
            "10:61",
            "%")) {
      assertNull(Notation.of(text), text);
    }
  }

  @Test
  void aDateWhoseOrderIsOpenGetsAMessage() {
    TableColumn days = read("day,y\n01/02/2024,1\n31.01.2024,2\n").column("day");
    assertNumbers(read("day,y\n01/02/2024,1\n31.01.2024,2\n"), "day", NaN, NaN);
    assertMentions(days.fault(0).getMessage(), "row 2", "ambiguous date");
    assertMentions(days.fault(1).hint(), "2024-01-31");
    assertMentions(read("day,y\n3 Jan 2024,1\n").column("day").fault(0).getMessage(), "month");
  }

  @Test
  void aColumnHasOneNotation() {
    Table table = read("a,b,c\n5%,1,2024-01-01\n7,2024-03-01,2024-01-02T00:00Z\n9%,3,2024-01-03\n");
    assertNumbers(table, "a", 0.05, NaN, 0.09);
    assertNumbers(table, "b", 1, NaN, 3);
    assertNumbers(table, "c", 19723, NaN, 19725);
    assertMentions(table.column("a").fault(1).getMessage(), "a plain number", "a percentage");
    assertEquals(2, table.skippingMissing(List.of("c")).rows());
  }

  @Test
  void datesStillServeAsLabelsAndAsNames() {
    TableColumn day = read("day,y\n2024-01-01,1\n2024-01-02,2\n").column("day");
    assertTrue(day.isText());
    assertEquals(NaN, day.labelNumbers()[0]);
    assertNumbers(read("site,2024-01-01,2024-02-01\na,1,2\nb,3,4\n"), "2024-02-01", 2, 4);
  }
}
