package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import java.util.List;
import org.junit.jupiter.api.Test;

class DecimalMarksTest extends TableFiles {
  @Test
  void pointsBetweenCommasOrTabsAreDecimal() {
    for (String text : List.of("x,y\n1.309,2.138\n", "x\ty\n1.309\t2.138\n", "y\n2.138\n")) {
      assertNumbers(read(text), "y", 2.138);
      assertEquals(List.of(), read(text).column("y").notes());
    }
  }

  @Test
  void anotherColumnSettlesIt() {
    assertNumbers(read("x,y\n0.5,\"1,234\"\n"), "y", 1234);
    assertNumbers(read("x;y\n0,5;1.234\n"), "y", 1234);
    assertNumbers(read("x;y\n0,5;1,234\n"), "y", 1.234);
    assertNumbers(read("x;y\n0.5;1.234\n"), "y", 1.234);
  }

  @Test
  void evidenceFarDownTheFileCounts() {
    Table table = read("x\ty\n" + "1\t1,234\n".repeat(500) + "2\t0,5\n");
    assertEquals(1.234, table.column("y").numbers()[0]);
  }

  @Test
  void withNoEvidenceTheUserMustSay() {
    String text = "x,y\n1,980\n2,\"1,234\"\n";
    assertNumbers(read(text), "x", 1, 2);
    assertRefused(
        () -> read(text).column("y").numbers(), "row 3, column 'y'", "'1,234'", "decimal");
    assertNumbers(read(text, "decimal", "."), "y", 980, 1234);
    assertNumbers(read(text, "decimal", ","), "y", 980, 1.234);
    assertRefused(() -> read("x;y\n1;980\n2;1.234\n").column("y").numbers(), "'1.234'");
    assertRefused(() -> read("x;y\n1,234;1.234\n").column("y").numbers(), "'1.234'");
  }

  @Test
  void threeDecimalsThroughoutAreReadWithAWarning() {
    TableColumn y = read("x;y\n1,309;2,138\n1,471;3,421\n").column("y");
    assertEquals(2.138, y.numbers()[0]);
    assertMentions(y.notes(), "row 2", "'2,138'", "thousands");
  }

  @Test
  void aStrayCommaDoesNotMultiplyAColumnByAThousand() {
    assertRefused(() -> read("x,y\n0.5,1.234\n0.7,\"1,5\"\n").column("y").numbers(), "decimal");
    assertRefused(() -> read("ids,y\n\"1,2\",1.234\n").column("y").numbers(), "decimal");
  }

  @Test
  void aCellWithTheOtherMarkIsBad() {
    Table table = read("x;y\n1;0,5\n2;0.7\n3;0,9\n");
    assertNumbers(table, "y", 0.5, NaN, 0.9);
    assertMentions(table.column("y").fault(1).getMessage(), "row 3", "'0.7'", "decimal mark");
  }

  @Test
  void oneColumnMayHaveDecimalCommasOrGroups() {
    assertNumbers(read("y\n1,5\n2,25\n3\n"), "y", 1.5, 2.25, 3);
    assertNumbers(read("y\n1 250\n2 500\n"), "y", 1250, 2500);
  }
}
