package dev.orthant.table;

import static dev.orthant.table.Workbooks.DATE;
import static dev.orthant.table.Workbooks.DURATION;
import static dev.orthant.table.Workbooks.PERCENT;
import static dev.orthant.table.Workbooks.WITH_UNIT;
import static dev.orthant.table.Workbooks.number;
import static dev.orthant.table.Workbooks.row;
import static dev.orthant.table.Workbooks.text;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.table.column.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookTest extends TableFiles {
  private static final String HEADER = row(1, text("x"), text("y"));

  /** A sheet whose column x counts the rows, and whose column y holds these cells. */
  private static String sheet(String... cells) {
    StringBuilder rows = new StringBuilder(HEADER);
    for (int i = 0; i < cells.length; i++) {
      rows.append(row(i + 2, number(i), cells[i]));
    }
    return rows.toString();
  }

  @Test
  void titlesMarginsAndEmptyRowsAreLeftOut() {
    String margin = "<c/>";
    Table table =
        read(
            Workbooks.of(
                row(1, margin, text("Second run"))
                    + row(3, margin, text("x"), text("y"))
                    + row(4, margin, number(1), number(1.234))
                    + row(5, margin, margin)
                    + row(9, margin, number(2), number(980))));
    assertEquals(List.of("x", "y"), table.columnNames());
    assertNumbers(table, "y", 1.234, 980);
    assertEquals(List.of(), table.column("y").notes());
    assertEquals("t.csv, row 9", table.location(1));
  }

  @Test
  void aSheetIsChosenByName() {
    byte[] book = Workbooks.of(sheet(number(5)), sheet(number(7)));
    assertNumbers(read(book), "y", 5);
    assertNumbers(read(book, "sheet", "run 2"), "y", 7);
    assertRefused(() -> read(book, "sheet", "Run2"), "no sheet", "did you mean 'Run 2'");
    assertRefused(() -> read(book).column("z"), "sheet 'Run 1' has no column");
    assertRefused(() -> read(Workbooks.of("", sheet(number(7)))), "no table", "'Run 2'");
  }

  @Test
  void formulasGiveTheirSavedResults() {
    Table table =
        read(
            Workbooks.of(
                sheet(
                    "<c><f>A2+3</f><v>3</v></c>",
                    "<c><f>A3-1</f><v>0</v></c>",
                    "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                    "<c><f>A5*2</f></c>",
                    "<c t='b'><v>1</v></c>")));
    assertNumbers(table, "y", 3, 0, NaN, NaN, 1);
    assertMentions(table.column("y").fault(2).getMessage(), "row 4", "#DIV/0!");
    assertMentions(table.column("y").fault(3).getMessage(), "'=A5*2'", "not saved");
  }

  @Test
  void aZeroThatOnlyHoldsThePlaceOfAResultIsNotBelieved() {
    String sheet = sheet("<c><f>A2+3</f><v>0</v></c>", "<c><f>A3+3</f><v>0</v></c>");
    Table table = read(Workbooks.zip(Workbooks.parts("<calcPr fullCalcOnLoad=\"1\"/>", sheet)));
    assertNumbers(table, "y", NaN, NaN);
    assertMentions(table.column("y").fault(0).hint(), "save it again");
  }

  @Test
  void datesAreDaysSince1970WhateverTheWorkbookCountsFrom() {
    Table table = read(Workbooks.of(sheet(number(45322, DATE), number(45322.75, DATE))));
    assertNumbers(table, "y", 19753, 19753.75);
    assertEquals(List.of("2024-01-31", "2024-01-31T18:00:00"), texts(table, "y"));
    Map<String, String> mac =
        Workbooks.parts("<workbookPr date1904='1'/>", sheet(number(43860, DATE)));
    assertNumbers(read(Workbooks.zip(mac)), "y", 19753);
    assertNumbers(read(Workbooks.of(sheet(number(1.5, DURATION)))), "y", 1.5);
  }

  @Test
  void otherFormatsLeaveTheStoredNumberAlone() {
    byte[] book =
        Workbooks.of(sheet(number(0.1234, PERCENT), number(45322, WITH_UNIT), text("2.5")));
    assertNumbers(read(book), "y", 0.1234, 45322, 2.5);
  }

  @Test
  void hiddenRowsAreReadWithANote() {
    Table table =
        read(Workbooks.of(sheet(number(5), number(7)).replace("r='3'", "r='3' hidden='1'")));
    assertNumbers(table, "y", 5, 7);
    assertMentions(table.notes(), "row 3", "hidden");
  }

  @Test
  void whatIsNoWholeWorkbookIsRefused() {
    byte[] book = Workbooks.of(sheet(number(5)));
    assertRefused(() -> read(Arrays.copyOf(book, book.length / 2)), "damaged");
    assertRefused(() -> read(Workbooks.of(HEADER + "<row><c>")), "damaged");
    assertRefused(() -> read(Workbooks.zip(Map.of("a.csv", "x\n1\n"))), "not an .xlsx");
    assertRefused(() -> read(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}), ".xls");
    assertRefused(() -> read(Workbooks.of(sheet("<c t='d'><v>2024-01-31</v></c>"))), "Strict");
  }
}
