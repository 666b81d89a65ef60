package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Includes, data files and tables, and what a model may read. */
class FilesTest {
  private static final String ROWS =
      "site,time (s),count,note\nnorth,1,10,ok\nsouth,2,,\nnorth,3,30,?\n";

  @TempDir Path root;

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Script script(String text, FileAccess access) {
    return Models.script(text, new ScriptOptions(access, Map.of(), ScriptOptions.MAX_SIZE, null));
  }

  private ModelInstance compile(String text) {
    return script(text, FileAccess.within(root)).compile();
  }

  @Test
  void pathsAreRelativeToTheFileThatNamesThem() throws IOException {
    Path table = write("parts/rows.csv", ROWS);
    Path part = write("parts/a.opt", "param a; table obs from \"rows.csv\";");
    Path data = write("a.dat", "param a := 10;");
    Path main = write("main.opt", "include \"parts/a.opt\"; minimize a + card(obs); data a.dat;");
    ModelInstance model = Script.read(Source.read(main), ScriptOptions.DEFAULTS).compile();
    assertEquals(13, Models.value(model));
    assertEquals(List.of(main, part, data, table), model.files());
  }

  @Test
  void aDataFileIsInPlaceBeforeTheCommandsRun() {
    Script script =
        Models.script("param a; var x; minimize x; let x := 2*a; option tolerance 1e-9;");
    ModelInstance model = script.withData(Source.of("a.dat", "param a := 4;")).compile();
    assertEquals(8, Models.value(model));
    assertEquals("1e-9", model.options().get(0).value());
  }

  @Test
  void cellsServeAsNumbersSubscriptsAndText() throws IOException {
    write("rows.csv", ROWS);
    ModelInstance model =
        compile(
            """
            table obs from "rows.csv";
            set SITE := setof {r in obs} r.site;
            param rows {s in SITE} := card({r in obs: r.site = s});
            param t {r in obs} := r."time (s)";
            var level {s in SITE} := rows[s];
            def miss(r) = r.count - level[r.site]*t[r];
            minimize sum {r in obs: r.site <> 'south'} miss(r);
            """);
    assertEquals(32, Models.value(model));
    assertArrayEquals(new double[] {-4, 0}, Models.gradient(model));
    assertEquals("level['south']", model.formulation().variables().names().name(1));
    assertEquals(List.of(), model.warnings());
  }

  @Test
  void aRowIsReachedByItsNumberAndAnEmptyCellIsTheEmptyString() throws IOException {
    write("rows.csv", ROWS);
    String table = "table obs from 'rows.csv'; minimize ";
    assertEquals(
        20, Models.value(compile(table + "sum {r in obs: r > 2} (r.count - obs[r-2].count);")));
    assertEquals(40, Models.value(compile(table + "sum {r in obs: r.count <> ''} r.count;")));
  }

  @Test
  void onlyTheColumnsInUseDecideWhichRowsAreSkipped() throws IOException {
    write("rows.csv", ROWS);
    String table = "table obs from \"rows.csv\" skip missing; minimize sum {r in obs} ";
    assertEquals(6, Models.value(compile(table + "r.\"time (s)\";")));
    ModelInstance model = compile(table + "(r.\"time (s)\" + r.count);");
    assertEquals(44, Models.value(model));
    assertTrue(model.warnings().get(0).message().contains("skipped 1 of 3 rows"));
  }

  @Test
  void optionsSettleAFileAndAnotherFileCanStandIn() throws IOException {
    write("a.csv", "x;y\n1,500;2\n");
    Script script =
        script(
            "table t from \"a.csv\" decimal \",\"; minimize sum {r in t} r.x;",
            FileAccess.within(root));
    assertEquals(1.5, Models.value(script.compile()));
    Binding other = new Binding.TableFile(write("b.csv", "x;y\n2,250;2\n"));
    assertEquals(2.25, Models.value(script.with("t", other).compile()));
  }

  @Test
  void textWithNoFolderReadsNoFile() throws IOException {
    String file = Literals.quote(write("a.opt", "minimize 1;").toString());
    for (String text :
        List.of(
            "include " + file + ";",
            "data " + file + ";",
            "table t from " + file + "; minimize card(t);")) {
      assertTrue(
          Models.error(() -> script(text, FileAccess.NONE).compile())
              .endsWith("may not read files"));
    }
  }

  @Test
  void noPathLeadsOutOfTheFolder() throws IOException {
    Path secret = write("granted-not/secret.opt", "minimize 1;");
    Path folder =
        write("granted/sub/inner.opt", "include \"../../granted-not/secret.opt\";")
            .getParent()
            .getParent();
    write("granted/fine.opt", "minimize 2;");
    Files.createSymbolicLink(folder.resolve("link.opt"), secret);
    Files.createSymbolicLink(folder.resolve("door"), secret.getParent());
    FileAccess access = FileAccess.within(folder);
    assertEquals(2, Models.value(script("include \"sub/../fine.opt\";", access).compile()));
    for (String path :
        List.of(
            "../granted-not/secret.opt",
            "../absent.opt",
            secret.toString(),
            "link.opt",
            "door/secret.opt",
            "door/absent.opt",
            "sub/inner.opt")) {
      String message = Models.error(() -> script("include " + Literals.quote(path) + ";", access));
      assertTrue(message.endsWith("outside the folder that this model may read"), message);
    }
  }
}
