package dev.orthant.table;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.table.column.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A comment never becomes a row, and a quote never changes a number or hides a row. */
class CommentsAndQuotesTest extends TableFiles {
  @Test
  void aRowThatIsCommentedOutIsLeftOutWithANote() {
    for (String mark : List.of("#", "# ", " #", "##", "%", "//", ";", "!")) {
      Table table = read("x,y\n1,10\n" + mark + "2,999\n3,30\n");
      assertNumbers(table, "y", 10, 30);
      assertMentions(table.notes(), "row 3", "comment");
    }
    assertNumbers(read("x y\n1 10\n#2 999\n3 30\n"), "y", 10, 30);
    assertNumbers(read("x;y\n#1;999\n#2;999\n3;30\n#4;999\n"), "y", 30);
    assertNumbers(read("y\n10\n#999\n30\n"), "y", 10, 30);
    assertNumbers(read("day,y\n2024-01-01,10\n#2024-01-02,999\n2024-01-03,30\n"), "y", 10, 30);
    assertNumbers(read("site,y\na,10\n#a,999\n# b,999\nb,30\n"), "y", 10, 30);
  }

  @Test
  void anUnusualMarkGetsANote() {
    assertNumbers(read("x,y\n1,10\n\"#2\",999\n3,30\n"), "y", 10, 30);
    for (String mark : List.of("--", "*", "'", "REM")) {
      String text = "x,y\n1,10\n" + mark + " 2,999\n3,30\n";
      assertMentions(read(text).notes(), "row 3", "read as data");
      assertNumbers(read(text, "comment", mark), "y", 10, 30);
    }
  }

  @Test
  void strayQuotesThatJoinTwoRowsGetANote() {
    assertMentions(read("x,y,z\n1,10,5\n2,\"20,6\n3,30\",7\n4,40,8\n").notes(), "row 3", "stray");
  }

  @Test
  void aLabelOrAnErrorMayOpenWithTheMark() {
    assertNumbers(read("well,y\n#1,10\n#2,20\nblank,30\n"), "y", 10, 20, 30);
    assertNumbers(read("tag,y\n#up,10\n#down,20\n"), "y", 10, 20);
    assertNumbers(read("x,y\n1,10\n#N/A,20\n#DIV/0!,30\n4,40\n"), "y", 10, 20, 30, 40);
    assertNumbers(read("part,y\nash,10\n% fat,20\n\"#x\",30\n"), "y", 10, 20, 30);
    assertNumbers(read("#,x,y\n1,5,10\n2,6,20\n"), "y", 10, 20);
    assertNumbers(read("x;y\n1;10\n;20\n3;30\n"), "y", 10, 20, 30);
  }

  @Test
  void theStatementSettlesADoubtfulRow() {
    String text = "site,y\nnorth,10\n#south,20\neast,30\n";
    assertRefused(() -> read(text), "row 3", "'#south'", "comment \"#\"");
    assertNumbers(read(text, "comment", "#"), "y", 10, 30);
    assertEquals(List.of(), read(text, "comment", "#").notes());
    assertNumbers(read(text, "comment", ""), "y", 10, 20, 30);
  }

  @Test
  void aQuoteInACommentEndsWithItsLine() {
    assertNumbers(read("# bore 2,\"nominal\nx,y\n1,10\n2,20\n"), "y", 10, 20);
    assertNumbers(read("x,y\n1,10\n# a,\"b\n2,20\n# c,d\"\n3,30\n"), "y", 10, 20, 30);
    assertNumbers(read("x y\n1 10\n % the \"old\n2 20\n % one\"\n3 30\n"), "y", 10, 20, 30);
    assertNumbers(read("\"Second run\nx,y\n1,10\n", "header", "2"), "y", 10);
    assertRefused(() -> read("\"Second run\nx,y\n1,10\n"), "row 1", "never closes");
  }

  @Test
  void aCommentYieldsToTheHeader() {
    assertNumbers(read("# y,x\nx,y\n1,10\n2,20\n"), "y", 10, 20);
    assertNumbers(read("# 5,50\nx,y\n1,10\n2,20\n"), "y", 10, 20);
    assertNumbers(read("# made, today\n# x,y\n1,10\n2,20\n"), "y", 10, 20);
    assertNumbers(read("# x,y\ns,kg\n1,10\n2,20\n"), "y", 10, 20);
    assertNumbers(read("x,y\n# checked twice\n1,10\n2,20\n"), "y", 10, 20);
  }

  @Test
  void aCellWithDamagedQuotesIsNoNumber() {
    for (String cell :
        List.of("\"1\"2", "1\"2\"", "\"1\" 2", "\"1\".5", "\"\"1", "\"1\"\"2\"", "12\"")) {
      Table table = read("x,y\n1,10\n2," + cell + "\n3,30\n");
      assertNumbers(table, "y", 10, NaN, 30);
      assertNumbers(table, "x", 1, 2, 3);
      assertMentions(table.column("y").fault(1).getMessage(), "row 3", "stray quote");
    }
  }

  @Test
  void singleQuotesEncloseCellsButApostrophesDoNot() {
    Table table = read("'site','y'\n'O'Neill','1,5'\n'it''s, here',2\n't Hooft,3\n");
    assertEquals(List.of("O'Neill", "it's, here", "'t Hooft"), texts(table, "site"));
    assertNumbers(table, "y", 1.5, 2, 3);
    assertNumbers(read("'time (s)' 'y'\n1 2\n3 4\n"), "time (s)", 1, 3);
    assertEquals(List.of("5'", "'s"), texts(read("x,size\n1,5'\n2,'s\n"), "size"));
  }
}
