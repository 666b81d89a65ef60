package dev.orthant.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.display.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @TempDir Path folder;

  /** A model with an include, a small table of its own, and a param to set. */
  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("scale.inc"), "param scale default 1;");
    Files.writeString(folder.resolve("shifts.csv"), "shift\n100\n");
    Files.writeString(
        folder.resolve("mean.opt"),
        """
        include "scale.inc";
        table obs from "not-here.csv";
        table small from "shifts.csv";
        var m;
        minimize sum {r in obs} (scale*r.y + small[1].shift - m)^2;
        """);
    var unused = Cluster.SPARK.version();
  }

  private String submit(int code, String table, String... flags) {
    String[] words =
        Stream.concat(
                Stream.of(
                    folder.resolve("mean.opt").toString(),
                    "--table",
                    "obs=" + folder.resolve(table)),
                Stream.of(flags))
            .toArray(String[]::new);
    assertEquals(
        code, Submit.run(Console.plain(printed, printed), words), () -> printed.toString(UTF_8));
    return printed.toString(UTF_8);
  }

  @Test
  void parquetGivesTheUsualJson() {
    Cluster.SPARK
        .range(1, 4)
        .selectExpr("id as y")
        .write()
        .parquet(folder.resolve("rows").toString());
    String json = submit(0, "rows", "--set", "scale=10", "--json", "--stats").replace(" ", "");
    assertTrue(json.contains("\"status\":\"optimal\"") && json.contains("\"m\":120.0"), json);
    assertTrue(json.contains("\"m\":5.7735026918"), json);
  }

  @Test
  void csvGivesTheUsualSummary() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "note,y\n\"a, b\",1\nc,5\n");
    assertTrue(submit(0, "rows.csv").contains("m  103"), printed.toString(UTF_8));
  }

  @Test
  void aBadCellOfCsvIsNamedByItsColumn() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "note,y\na,1\nb,2\nc,5O\n");
    String message = submit(2, "rows.csv");
    assertTrue(message.contains("column 'y'") && message.contains("5O"), message);
  }

  @Test
  void aRowOfCsvWithACellTooManyIsAnError() throws IOException {
    Files.writeString(folder.resolve("rows.csv"), "note,y\na,1\n7,8,2\n");
    String message = submit(2, "rows.csv");
    assertTrue(message.contains("7,8,2") && !message.contains("\tat "), message);
  }

  @Test
  void aPathThatIsNotThereIsNamed() {
    assertTrue(
        submit(2, "nowhere.parquet").contains("cannot read " + folder.resolve("nowhere.parquet")));
  }
}
