package dev.orthant.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.orthant.Model;
import dev.orthant.Solution;
import dev.orthant.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The models of docs/tables.md solve on the samples' files, with no warning. */
class TablesGuideTest {
  @TempDir Path folder;

  @Test
  void everyModelSolves() throws IOException {
    for (String table : List.of("decay.csv", "kinetics.xlsx")) {
      Files.copy(Path.of(table), folder.resolve(table));
    }
    String guide = Files.readString(Path.of("../docs/tables.md"));
    List<String> models =
        Pattern.compile("```opt\\R(.*?)```", Pattern.DOTALL)
            .matcher(guide)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(models.isEmpty());
    for (String model : models) {
      Solution solution =
          Model.load(Files.writeString(folder.resolve("m.opt"), model)).compile().solve();
      assertEquals(Status.OPTIMAL, solution.status(), model);
      assertEquals(List.of(), solution.problem().warnings());
    }
  }
}
