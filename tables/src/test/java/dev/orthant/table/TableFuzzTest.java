package dev.orthant.table;

import static dev.orthant.table.Workbooks.number;
import static dev.orthant.table.Workbooks.row;
import static dev.orthant.table.Workbooks.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableColumn;
import dev.orthant.table.column.TableException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Any bytes give a whole table or a TableException. The property fuzz.rounds lengthens the run. */
class TableFuzzTest extends TableFiles {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1500);
  private static final List<String> TEXTS =
      List.of(
          "Title\n\nsite,t,y\n,s,kg\n\"a, b\",1,2.5\n#c,2,3\nd,3,1e3\nTotal,6,1005.5\n",
          "sep=;\nday;y\r\n2024-01-31T09:30Z;1,5%\r\n2024-02-01T10:00+01:00;1.234,5%\r\n",
          "# time (s)   site       y\n  1          New York   5\n  2                     6\n",
          "\"x\" \"y\"\n\"1\" 5 2\n\"2\" 6 4\n",
          "'t'\t'y'\n12:30:00\t\"two\nlines\"\n13:00\t=\"007\"\n");
  private static final List<String> SPLINTERS =
      List.of(
          "\"", "'", ",", ";", "\t", " ", "  ", "\n", "\r", "#", "%", "-", ".", ":", "9", "e", "(",
          "\0", "é");
  private static final List<String> OPTIONS =
      List.of(
          "header|0",
          "header|2",
          "footer|1",
          "separator| ",
          "decimal|,",
          "rownames|1",
          "comment|#");

  private final Random random = new Random(Long.getLong("fuzz.seed", 1));

  @Test
  void damagedText() {
    int tables = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = damage(pick(TEXTS));
      String[] options = random.nextInt(3) == 0 ? pick(OPTIONS).split("\\|") : new String[0];
      tables += readsWhole(() -> read(text, options), text + List.of(options)) ? 1 : 0;
    }
    assertTrue(tables > ROUNDS / 4 && tables < ROUNDS, tables + " tables");
  }

  @Test
  void damagedWorkbooks() {
    String sheet =
        row(1, text("day"), text("y"))
            + row(2, number(45322, Workbooks.DATE), "<c r='B2'><f>A2</f><v>1.5</v></c>")
            + row(4, number(0.5, Workbooks.DURATION), number(7));
    double[] intact = {1.5, 7};
    for (int round = 0; round < ROUNDS / 10; round++) {
      Map<String, String> parts = Workbooks.parts("", sheet);
      byte[] flipped = Workbooks.zip(parts);
      flipped[4 + random.nextInt(flipped.length - 4)] ^= (byte) (1 << random.nextInt(8));
      if (readsWhole(() -> read(flipped), "round " + round)) {
        assertArrayEquals(intact, read(flipped).column("y").numbers());
      }
      parts.compute(pick(List.copyOf(parts.keySet())), (name, xml) -> damage(xml));
      readsWhole(() -> read(Workbooks.zip(parts)), parts.toString());
    }
  }

  /** The file is long enough for cells and line ends to straddle the reader's buffer. */
  @Test
  void whatACsvLibraryWritesIsReadBack() throws IOException {
    for (LineDelimiter end : List.of(LineDelimiter.CRLF, LineDelimiter.LF, LineDelimiter.CR)) {
      List<String> notes = new ArrayList<>();
      double[] values = random.doubles(5000).toArray();
      StringWriter text = new StringWriter();
      try (CsvWriter csv = CsvWriter.builder().lineDelimiter(end).build(text)) {
        csv.writeRecord("y", "note");
        for (double value : values) {
          String note = "a" + damage("bcd").replace('\0', '0') + "z";
          csv.writeRecord(Double.toString(value), note);
          notes.add(note.replaceAll("\\R|\\t", " "));
        }
      }
      Table table = read(text.toString());
      assertNumbers(table, "y", values);
      assertEquals(notes, texts(table, "note"));
    }
  }

  private String damage(String whole) {
    StringBuilder text = new StringBuilder(whole);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int cut = random.nextInt(10) == 0 ? random.nextInt(40) : random.nextInt(2);
      text.replace(at, at + cut, random.nextInt(4) == 0 ? "" : pick(SPLINTERS));
    }
    return text.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Whether there is a table, all of whose columns can be used, and not a refusal. */
  private static boolean readsWhole(Supplier<Table> reader, String input) {
    try {
      Table table = reader.get();
      for (String name : table.columnNames()) {
        TableColumn column = table.column(name);
        assertEquals(table.rows(), column.labels().codes().length);
        assertEquals(column.labels().values().size(), column.labelNumbers().length);
        double[] numbers = column.numbers();
        for (int row = 0; row < numbers.length; row++) {
          if (Double.isNaN(numbers[row])) {
            assertTrue(column.fault(row).getMessage().startsWith(table.location(row)));
          }
        }
        assertTrue(column.notes().stream().allMatch(note -> note.startsWith("t.csv")));
      }
      return true;
    } catch (TableException e) {
      assertTrue(e.getMessage().contains("t.csv"), e.getMessage());
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
  }
}
