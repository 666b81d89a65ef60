package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a model makes of the columns that are read from a file. */
class TableUseTest {
  @TempDir Path folder;

  @Test
  void numbersAmongLabelsStayNumbers() throws IOException {
    String rows = "year,month,y\n2001,01,1\n2002,02,2\n2OO3,01,4\n2004,01,8\n";
    String model =
        "table t; var a; minimize a + sum {r in t: r.year in 2001..2003 and r.month in {1}} r.y;";
    Path file = Files.writeString(folder.resolve("years.csv"), rows);
    Problem problem = Model.parse(model).withTable("t", file).compile();
    assertEquals(1, problem.newEvaluator().value(new double[1]));
    assertTrue(problem.warnings().toString().contains("'2OO3' is taken for a label"));
  }
}
