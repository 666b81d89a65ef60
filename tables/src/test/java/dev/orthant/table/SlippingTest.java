package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.table.column.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No cell ends up under the wrong name. */
class SlippingTest extends TableFiles {
  @Test
  void aNameMayHoldASpace() {
    for (String text :
        List.of(
            "time (s)   y    z\n1          10   500\n2          20   600\n",
            "time (s) y z\n1 10 500\n2 20 600\n",
            "time (s)  y  z\n1 10 500\n2 20 600\n",
            "  time (s)    y     z\n         1   10   500\n         2   20   600\n",
            "# time (s)   y    z\n  1          10   500\n  2          20   600\n",
            "Second run\n\ntime (s)   y    z\n1          10   500\n2          20   600\n")) {
      Table table = read(text);
      assertEquals(List.of("time (s)", "y", "z"), table.columnNames(), text);
      assertNumbers(table, "y", 10, 20);
    }
  }

  @Test
  void labelsMayHoldSpacesToo() {
    Table table =
        read(
            "run no   y    z     site\n1        10   500   New York\n2        20   600   San Jose\n");
    assertNumbers(table, "y", 10, 20);
    assertEquals(List.of("New York", "San Jose"), texts(table, "site"));
    assertNumbers(read("site       y\nRome       1\nNew York   2\nOslo       3\n"), "y", 1, 2, 3);
  }

  @Test
  void aBlankAmongAlignedCellsStaysInItsColumn() {
    Table table = read("x    y     z\n1    10    500\n2          600\n3    30\n4    40    800\n");
    assertNumbers(table, "y", 10, NaN, 30, 40);
    assertNumbers(table, "z", 500, 600, NaN, 800);
    assertNumbers(read("x    y     remark\n1    10\n2    20\n3    30\n"), "y", 10, 20, 30);
  }

  @Test
  void spacesThatShowNothingAreRefused() {
    assertRefused(() -> read("x y z\n1 10 500\n2 600\n3 30 700\n"), "row 3", "2 cells", "NA");
    assertRefused(() -> read("x y z\n1 2 3\n4 6\n7 8 9\n"), "row 3", "2 cells");
    assertRefused(() -> read("run no y z\n1 10 500\n2 20 600\n"), "row 2", "quotes");
  }

  @Test
  void aSeparatorInsideBracketsIsPartOfTheName() {
    Table table = read("dose (mg, dry),y,z\n1,10,500\n2,20,600\n");
    assertNumbers(table, "y", 10, 20);
    assertNumbers(table, "dose (mg, dry)", 1, 2);
    assertRefused(() -> read("time, s,y,z\n1,10,500\n2,20,600\n"), "row 1", "holds a comma");
    assertRefused(
        () -> read("time (s)   y\n1          10   500\n2          20   600\n"), "3 cells");
  }

  @Test
  void aHeaderThatIsLongerThanEveryRow() {
    Table table = read("x,y,z,remark\n1,10,500\n2,20,600\n3,30,700\n");
    assertNumbers(table, "y", 10, 20, 30);
    assertMentions(table.notes(), "fewer cells", "if a name holds the separator");
    assertRefused(() -> read("x\t\ty\tz\n1\t10\t500\n2\t20\t600\n"), "a separator too many");
  }

  @Test
  void rowNamesWithoutQuotesMustBeStated() {
    String text = "x\ty\ngeneA\t1\t7\ngeneB\t2\t8\n";
    assertRefused(() -> read(text), "rownames 1");
    Table table = read(text, "rownames", "1");
    assertNumbers(table, "y", 7, 8);
    assertEquals(List.of("geneA", "geneB"), texts(table, ""));
    assertEquals(List.of(), table.notes());
    assertNumbers(read("    x y\n1   5 7\n2   6 8\n", "rownames", "1"), "y", 7, 8);
    assertNumbers(read("x,y\n1,7\n2,8\n", "rownames", "1"), "y", 7, 8);
  }

  @Test
  void quotedRowNamesMayBeWords() {
    Table table = read("\"mass\",\"y\"\n\"car A\",21.5,6\n\"car B\",22.8,4\n");
    assertNumbers(table, "mass", 21.5, 22.8);
    assertNumbers(read("\"mass\" \"y\"\n\"car A\" 21 6\n\"car B\" 22 4\n"), "y", 6, 4);
  }
}
