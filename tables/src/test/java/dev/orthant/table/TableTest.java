package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import dev.orthant.table.column.TableException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TableTest extends TableFiles {
  @Test
  void aBadCellNamesFileRowColumnAndCause() {
    Map<String, String> causes =
        Map.of(
            "",
            "is empty",
            "NA",
            "missing value",
            "#DIV/0!",
            "missing value",
            "12%",
            "percentage",
            "$12",
            "currency",
            "(12)",
            "accountants",
            "2024-01-31",
            "date",
            "12 kg",
            "letters",
            "about 12",
            "not a number");
    causes.forEach(
        (cell, cause) -> {
          TableColumn y = read("x,Y\n1,2\n\n3," + cell + "\n5,6\n").column("y");
          assertEquals(NaN, y.numbers()[1]);
          assertMentions(y.fault(1).getMessage(), "t.csv, row 4, column 'Y'", cause);
        });
  }

  @Test
  void skippingCountsTheRowsAndKeepsTheirNumbers() {
    Table table =
        read("site,x,y\na,1,2\nb,NA,3\n,4,5\nc,6,?\nc,oops,7\n")
            .skippingMissing(List.of("site", "x"));
    assertNumbers(table, "x", 1, 6);
    assertEquals(List.of("a", "c"), table.column("site").labels().values());
    assertMentions(table.notes(), "skipped 3 of 5 rows", "row 3");
    assertMentions(table.column("y").fault(1).getMessage(), "row 5");
    assertRefused(() -> read("x,y\n1,\n2,\n").skippingMissing(List.of("y")), "every row");
  }

  @Test
  void aMissingLabelIsSkippedToo() {
    assertEquals(2, read("site,y\na,1\n,2\nb,3\n").skippingMissing(List.of("site")).rows());
  }

  @Test
  void truthsAreNumbersOrLabels() {
    Table table = read("x,on,answer\n1,TRUE,yes\n2,false,no\n3,NA,no\n");
    assertNumbers(table, "on", 1, 0, NaN);
    assertTrue(table.column("on").isText());
    assertEquals(2, table.skippingMissing(List.of("on")).rows());
    assertMentions(table.column("answer").fault(0).hint(), "compare it", "'yes'");
  }

  @Test
  void codesKeepTheirZeros() {
    Table table = read("id,n,mixed\n007,7,1\n7,8,2b\n");
    assertTrue(table.column("id").isText());
    assertEquals(List.of("007", "7"), texts(table, "id"));
    assertFalse(table.column("n").isText());
    assertTrue(table.column("mixed").isText());
  }

  @Test
  void labelsThatLookAlikeAreOneOrAreQuestioned() {
    TableColumn spaced =
        read("site,y\nle mans,1\nle\u00a0mans,2\n\"le\r\nmans\",3\n").column("site");
    assertEquals(List.of("le mans"), spaced.labels().values());
    assertMentions(read("s,y\nNorth,1\nnorth,2\n").column("s").labelNotes(), "'North' and 'north'");
    assertEquals(List.of(), read("s,y\nAa,1\nAA,2\nPääjärvi,3\n").column("s").labelNotes());
  }

  @Test
  void anotherCodePageIsQuestioned() {
    byte[] bytes = "site,y\nМосква,1\n".getBytes(Charset.forName("windows-1251"));
    assertMentions(read(bytes).column("site").labelNotes(), "garbled", "encoding");
    assertEquals(List.of("Москва"), texts(read(bytes, "encoding", "windows-1251"), "site"));
    byte[] katakana = "site,y\nサイト,1\n".getBytes(Charset.forName("Shift_JIS"));
    assertMentions(read(katakana).column("site").labelNotes(), "garbled");
  }

  @Test
  void labelsThatDifferByAStopOrByTheirWidthAreDoubted() {
    for (String other : List.of("north.", "ｎｏｒｔｈ")) {
      assertMentions(read("site,y\nnorth,1\n" + other + ",2\n").column("site").labelNotes(), other);
    }
  }

  @Test
  void numbersAmongLabelsStayNumbers() {
    TableColumn years = read("year,y\n2001,1\n2002,2\n2OO3,4\n2004,8\n").column("year");
    assertArrayEquals(new double[] {2001, 2002, NaN, 2004}, years.labelNumbers());
    assertArrayEquals(new double[] {NaN, NaN}, read("id\n007\n120\n").column("id").labelNumbers());
  }

  @Test
  void anExactNameBeatsOneInAnotherCase() {
    Table table = read("t,T,y,y\n1,2,3,4\n");
    assertNumbers(table, "t", 1);
    assertNumbers(table, "T", 2);
    assertRefused(() -> table.column("y"), "columns 3 and 4");
  }

  @Test
  void anUnknownNameGetsTheNearest() {
    Table table = read("time (s),count\n1,2\n");
    assertRefused(() -> table.column("cuont"), "did you mean 'count'");
    assertRefused(() -> table.column("time"), "did you mean 'time (s)'");
  }

  @Test
  void javaColumnsAreCopiedAndChecked() {
    double[] x = {1, 2};
    Table table =
        Table.of("obs", Map.of("x", x, "site", Arrays.asList("a", null), "n", new int[2]));
    x[0] = 9;
    assertNumbers(table, "x", 1, 2);
    assertEquals(List.of("a", ""), texts(table, "site"));
    assertMentions(table.column("site").fault(1).getMessage(), "obs, row 2", "empty");
    assertRefused(() -> Table.of("obs", Map.of("x", x, "y", new double[3])), "3", "2");
    assertRefused(() -> Table.of("obs", Map.of("x", 1)), "double[]");
  }

  @Test
  void aLargeFileIsReadAgainOnlyIfUnchanged() throws IOException {
    String note = "n".repeat(1000);
    Table table = read("x,a,b\n" + ("1.5,a," + note + "\n").repeat(17_000));
    assertEquals(List.of("a"), table.column("a").labels().values());
    Files.writeString(folder.resolve("t.csv"), "x,a,b\n");
    assertEquals(1.5, table.column("x").numbers()[16_999]);
    assertRefused(() -> table.column("b").labels(), "has changed");
  }

  @Test
  void anyTextGivesATableOrARefusal() {
    List<String> pieces =
        List.of(
            ",", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "1", "234", ".", "x", "#", "sep=",
            "Total", "-");
    Random random = new Random(5);
    int tables = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(30), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
      try {
        Table table = read(text.toString());
        tables++;
        for (String name : table.columnNames()) {
          TableColumn column = table.column(name);
          assertEquals(table.rows(), column.labels().codes().length);
          assertEquals(table.rows(), column.numbers().length);
          assertMentions(column.fault(table.rows() - 1).getMessage(), "t.csv");
        }
      } catch (TableException e) {
        assertMentions(e.getMessage(), "t.csv");
      }
    }
    assertTrue(tables > 200, "tables read: " + tables);
  }
}
