package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which rows are data, and what is said about those that are not. */
class LayoutTest extends TableFiles {
  @Test
  void aCleanFileNeedsNoNotes() {
    assertEquals(List.of(), read("Title\n\nx,y\n1,2\n3,4\n").notes());
  }

  @Test
  void aBadFirstRowIsStillData() {
    assertNumbers(read("x,y\n1,oops\n2,3\n4,5\n"), "y", NaN, 3, 5);
    assertNumbers(read("x,y\nNA,NA\n2,3\n4,5\n"), "y", NaN, 3, 5);
    assertNumbers(read("site,y\nnorth,oops\neast,3\nwest,5\n"), "y", NaN, 3, 5);
    assertNumbers(read(",y\nnorth,oops\neast,3\nwest,5\n"), "y", NaN, 3, 5);
    assertNumbers(read("y\noops\n3\n5\n"), "y", NaN, 3, 5);
    assertRefused(() -> read("my y\noops\n3\n5\n").column("my y"), "row 2", "header 1");
    assertNumbers(read("x,y\n5 s,2 kg\n2,3\n4,5\n"), "y", NaN, 3, 5);
  }

  @Test
  void aBadRowAfterABlankLineIsNotAHeader() {
    assertNumbers(read("site,y\na,1\ne,2\n\nb,oops\nc,3\nd,4\n"), "y", 1, 2, NaN, 3, 4);
    // This one has the shape of export details over a table.
    assertRefused(() -> read("site,y\na,1\n\nb,oops\nc,3\nd,4\n").column("y"), "row 4", "header 1");
  }

  @Test
  void aRepeatedHeaderLosesNoRows() {
    assertNumbers(read("x,y\n1,2\n\nx,y\n3,4\n5,6\n"), "y", 2, NaN, 4, 6);
    assertNumbers(read("site,y\na,2\n\nsite,y\nb,4\nc,6\n"), "y", 2, NaN, 4, 6);
  }

  @Test
  void titlesOverNarrowTables() {
    assertNumbers(read("Second run\ny\n1\n2\n"), "y", 1, 2);
    assertNumbers(read("Second run, January\nx,y\n1,2\n3,4\n"), "y", 2, 4);
    assertNumbers(read("By,Ann\nRows,2\n\nsite,y\na,2\nb,4\n"), "y", 2, 4);
    assertNumbers(read("Rows,2\nx,y\n1,2\n3,4\n"), "y", 2, 4);
  }

  @Test
  void unitsAreLeftOutWithANote() {
    Table table = read("x,y\ns,kg\n1,2\n3,4\n");
    assertNumbers(table, "y", 2, 4);
    assertMentions(table.notes(), "row 2", "s, kg");
  }

  @Test
  void numbersMayNameColumns() {
    assertNumbers(read("Sales\nsite,2023,2024\na,1,2\nb,3,4\n"), "2024", 2, 4);
    assertNumbers(read(",y\n0,1.5\n1,2.5\n"), "y", 1.5, 2.5);
  }

  @Test
  void textAloneMakesATable() {
    assertEquals(List.of("b", "c"), texts(read("Links\nfrom,to\na,b\nb,c\n"), "to"));
    assertEquals(List.of("New York", "Rome"), texts(read("city\nNew York\nRome\n"), "city"));
  }

  @Test
  void aMissingHeaderIsNoticed() {
    assertRefused(() -> read("1,2\n3,4\n").column("x"), "header 0");
    assertNumbers(read("1,2\n3,4\n", "header", "0"), "b", 2, 4);
  }

  @Test
  void theStatementOverridesDetection() {
    assertNumbers(read("1:2\n3:4\nx:y\n5:6\n7:8\n", "header", "3", "separator", ":"), "y", 6, 8);
    assertNumbers(read("x,y\n1,2\n3,4\nSource: a, b, c\n", "footer", "1"), "y", 2, 4);
    assertRefused(() -> read("x,y\n1,2\n", "header", "9"), "line 9");
    assertRefused(() -> read("x,y\n1,2\n", "footer", "9"), "footer 9");
  }

  @Test
  void totalsAreNeverSilentlyData() {
    String rows = "site,y\na,1\nb,2\nc,4\nd,8\n";
    assertMentions(read(rows + "TOTAL:,15\n").notes(), "row 6", "left out");
    assertRefused(() -> read(rows + "Average,3.75\n"), "row 6", "footer 1", "footer 0");
    assertEquals(5, read(rows + "Total,15\n", "footer", "0").rows());
    assertEquals(4, read(rows + "Total,15\nMean,3.75\n", "footer", "1").rows());
    assertMentions(read(rows + ",15\n").notes(), "row 6", "read as data");
    assertEquals(4, read("kind,y\nfree,1\ntotal,2\nfree,3\ntotal,6\n").rows());
  }

  @Test
  void footnotesAreLeftOutWithANote() {
    Table table = read("x,y\n1,2\n3,4\nSource: lab book\n");
    assertNumbers(table, "x", 1, 3);
    assertMentions(table.notes(), "row 4", "footnote", "lab book");
    assertNumbers(read("site,y\na,2\nb,4\nc,\n"), "y", 2, 4, NaN);
    assertRefused(() -> read("site,y\na,2\nb,4\nMean,3\nSD,1.4\n"), "row 5", "footer");
  }

  @Test
  void raggedRowsAreReported() {
    assertRefused(() -> read("x,y\n1,2\n1,5,3\n4,5\n"), "row 3", "3 cells", "quotes");
    assertRefused(() -> read("x,y\n1,5,2,5\n2,5,3,5\n"), "row 2", "4 cells");
    assertMentions(read("x,y,z\n1,2,3\n4,5\n6,7,8\n").notes(), "row 3", "fewer cells");
  }

  @Test
  void strayQuotesSwallowNothingSilently() {
    assertRefused(() -> read("x,note\n1,a\n2,\"b\n3,c\n"), "row 3", "never closes");
    assertRefused(() -> read("x,note\n1,a\n2,\"b\n3,\"c\n"), "row 3", "row 4", "stray quotes");
    assertNumbers(read("x,note\n1,\"a\" or b\n2,c\n"), "x", 1, 2);
    assertMentions(read("x,note\n1,a\n2,\"\n3,\"\n").notes(), "row 3", "stray quotes");
  }

  @Test
  void whatIsNotATableIsRefused() {
    assertRefused(() -> read(""), "t.csv is empty");
    assertRefused(() -> read("x,y\n"), "no rows");
    assertRefused(() -> read("PK\3\4...."), "workbook", "CSV");
    assertRefused(() -> read(new byte[] {0x1f, (byte) 0x8b, 8, 0}), "compressed");
    assertRefused(() -> read(new byte[101]), "binary");
    assertRefused(() -> TableReader.read(folder, "data", TableOptions.DETECT), "folder");
    assertRefused(
        () -> TableReader.read(folder.resolve("no"), "no", TableOptions.DETECT), "no such file");
  }

  @Test
  void rowNamesNeedNoHeading() {
    for (String separator : List.of(" ", "\t", ",", ";")) {
      Table table =
          read("'x'|'y'\n'1'|5|2\n'2'|6|4\n'4'|7|8\n".replace('\'', '"').replace("|", separator));
      assertNumbers(table, "x", 5, 6, 7);
      assertNumbers(table, "", 1, 2, 4);
      assertMentions(table.notes(), "row names");
    }
    assertEquals(List.of("a", "b"), texts(read("\"\",\"y\"\n\"a\",1\n\"b\",2\n"), ""));
  }

  @Test
  void otherExtraCellsAreNotRowNames() {
    assertNumbers(read("\"site\",\"y\"\n\"1\",2,\n\"2\",4,\n"), "y", 2, 4);
    assertRefused(() -> read("\"site\",\"y\"\n\"a\",2,5\n\"b\",4,5\n"), "3 cells");
    assertRefused(() -> read("x\ty\n1\t2\t7\n2\t4\t7\n"), "3 cells");
  }

  @Test
  void cellsThatAreGuardedAsFormulasAreTheirText() {
    Table table = read("code,y\n=\"007\",=\"1.5\"\n\"=\"\"010\"\"\",2\n");
    assertEquals(List.of("007", "010"), texts(table, "code"));
    assertNumbers(table, "y", 1.5, 2);
  }

  @Test
  void linesThatAreQuotedWholeAreExplained() {
    assertRefused(() -> read("\"x,y\"\n\"1,2.5\"\n\"2,3.5\"\n").column("y"), "whole lines");
  }

  @Test
  void anInfiniteCellIsNotedOrSkipped() {
    Table table = read("x,y\n1,2\nInf,4\n3,6\n-inf,8\n");
    assertMentions(table.column("x").notes(), "row 3, column 'x'", "infinite", "2 such cells");
    assertEquals(List.of(), table.column("y").notes());
    Table kept = table.skippingMissing(List.of("x"));
    assertNumbers(kept, "y", 2, 6);
    assertEquals(List.of(), kept.column("x").notes());
  }
}
