package dev.orthant.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.orthant.table.column.Table;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** One table, saved in each of the ways that people and programs save it. */
class SavedFormsTest extends TableFiles {
  private static final String CLEAN =
      """
      site,time (s),count
      north,0.5,1200.25
      süd,1.125,-980
      north,2.5,13000
      east,10,7
      """;
  private static final String SEMICOLONS = CLEAN.replace(',', ';');
  private static final String GERMAN = SEMICOLONS.replace('.', ',');

  private static Map<String, String> forms() {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("clean", CLEAN);
    forms.put("no final line end", CLEAN.strip());
    forms.put("semicolons", SEMICOLONS);
    forms.put("decimal commas", GERMAN);
    forms.put("quoted decimal commas", cells(cell -> '"' + cell.replace('.', ',') + '"'));
    forms.put("tabs", CLEAN.replace(',', '\t'));
    forms.put("tabs and decimal commas", GERMAN.replace(';', '\t'));
    forms.put("bars", CLEAN.replace(',', '|'));
    forms.put("aligned by spaces", CLEAN.replace("time (s)", "\"time (s)\"").replace(",", "   "));
    forms.put("sep line", "sep=;\n" + GERMAN);
    forms.put("quoted sep line", "\"sep=~\"\n" + CLEAN.replace(',', '~'));
    forms.put("quoted", cells(cell -> '"' + cell + '"'));
    forms.put("padded", cells(cell -> "  " + cell + " "));
    forms.put("padded inside quotes", cells(cell -> "\" " + cell + "\u00a0\""));
    forms.put("padded outside quotes", cells(cell -> " \"" + cell + "\" "));
    forms.put("padded quotes and tabs", cells(cell -> " \"" + cell + "\" ").replace(',', '\t'));
    forms.put("capitals", CLEAN.replace("site,time (s),count", "SITE,Time(S),Count"));
    forms.put("commented header", "# " + CLEAN);
    forms.put("title", "Decay, second run\n\n" + CLEAN);
    forms.put("title with no gap", "Decay of 2024\n" + CLEAN);
    forms.put("title filled out", "Decay,,\n,,\n" + CLEAN);
    forms.put("title over semicolons", "Decay, second run, 2024\n" + GERMAN);
    forms.put("title in quotes", "\"Decay\" (second run)\n" + CLEAN);
    forms.put("export details", "Exported,2024-01-31\nRows,4\nBy,Ann\n\n" + CLEAN);
    forms.put("comments", "# made, by, hand, today\n" + CLEAN.replace("east", "# moved\neast"));
    forms.put("details with numbers", "Site,Lab,Two\nRun,4,of five\n" + CLEAN);
    forms.put("many comments", "# one more line of notes\n".repeat(250) + CLEAN);
    forms.put("much prose", "Note 2 of the instrument\n".repeat(20) + CLEAN.replace(',', '\t'));
    forms.put("footnotes", CLEAN + ",,\nSource: lab book,,\n* estimated,,\n");
    forms.put("totals and a footnote", CLEAN + "Total,,13227.25\n\nSource: lab book\n");
    forms.put("group names", ",Measured,\n" + CLEAN);
    forms.put("repeated group names", "Where,Measured,Measured\n" + CLEAN);
    forms.put("units", CLEAN.replace("count\n", "count\n,s,per litre\n"));
    forms.put("one unit", CLEAN.replace("count\n", "count\n,s,-\n"));
    forms.put("empty rows", CLEAN.replace("\n", "\n\n"));
    forms.put("rows of separators", CLEAN.replace("east", " \n,,\neast") + ",,\n,,\n");
    forms.put("trailing separators", CLEAN.replace("\n", ",,\n"));
    forms.put("trailing separators in rows", CLEAN.replace("\n", ",\n").replace("count,", "count"));
    forms.put("trailing separator in the header", CLEAN.replace("count", "count,"));
    forms.put("leading separators", CLEAN.replaceAll("(?m)^", ","));
    forms.put("totals", CLEAN + "Total,,13227.25\n");
    forms.put("code fence", "```csv\n" + CLEAN + "```\n");
    forms.put("end-of-file mark", CLEAN + "\u001a");
    forms.put(
        "thousands commas",
        CLEAN.replace("1200.25", "\"1,200.25\"").replace("13000", "\"13,000\""));
    forms.put("thousands points", GERMAN.replace("1200", "1.200").replace("13000", "13.000"));
    forms.put(
        "thousands spaces", GERMAN.replace("1200", "1\u00a0200").replace("13000", "13\u202f000"));
    forms.put(
        "thousands apostrophes", SEMICOLONS.replace("1200", "1'200").replace("13000", "13’000"));
    forms.put("exponents", CLEAN.replace("13000", "1.3E+04").replace("0.5,", ".5D+00,"));
    forms.put("typographic minus", CLEAN.replace('-', '−'));
    forms.put("full-width digits", CLEAN.replace("2.5", "２．５"));
    forms.put("decomposed accents", CLEAN.replace("ü", "u\u0308"));
    forms.put(
        "anything in an unused column",
        """
        site,notes,time (s),count
        north,"a; b, ""c""\",0.5,1200.25
        süd,"two
        lines",1.125,-980
        north,5" pipe,2.5,13000
        east,#DIV/0!,10,7
        """);
    return forms;
  }

  private static String cells(UnaryOperator<String> change) {
    StringBuilder text = new StringBuilder();
    for (String line : CLEAN.lines().toList()) {
      text.append(String.join(",", List.of(line.split(",")).stream().map(change).toList()));
      text.append('\n');
    }
    return text.toString();
  }

  @TestFactory
  List<DynamicTest> everyFormWithEveryLineEnd() {
    List<DynamicTest> tests = new ArrayList<>();
    forms()
        .forEach(
            (name, text) ->
                tests.add(
                    dynamicTest(
                        name,
                        () -> {
                          for (String end : List.of("\n", "\r\n", "\r")) {
                            assertSame(read(text.replace("\n", end)));
                          }
                        })));
    return tests;
  }

  @TestFactory
  List<DynamicTest> everyEncoding() {
    return List.of(
        encoded("UTF-8 with a mark", "\ufeff" + CLEAN, UTF_8),
        encoded("UTF-16LE with a mark", "\ufeff" + CLEAN.replace(',', '\t'), UTF_16LE),
        encoded("UTF-16BE with a mark", "\ufeff" + CLEAN, UTF_16BE),
        encoded("UTF-16 with no mark", CLEAN, UTF_16LE),
        encoded("a mark before a sep line", "\ufeffsep=;\n" + GERMAN, UTF_8),
        encoded("Windows-1252", GERMAN, Charset.forName("windows-1252")),
        dynamicTest(
            "a stated code page",
            () ->
                assertSame(read(CLEAN.getBytes(Charset.forName("IBM437")), "encoding", "cp437"))));
  }

  private DynamicTest encoded(String name, String text, Charset charset) {
    return dynamicTest(name, () -> assertSame(read(text.getBytes(charset))));
  }

  private static void assertSame(Table table) {
    assertEquals(List.of("north", "süd", "north", "east"), texts(table, "site"));
    assertNumbers(table, "time (s)", 0.5, 1.125, 2.5, 10);
    assertNumbers(table, "count", 1200.25, -980, 13000, 7);
  }
}
