package dev.orthant.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.Test;

/** The index binds names by its own walk, so these hold it to the language's resolver. */
class ModelIndexTest {
  private static final String FORMS =
      """
      set N := 1..3;
      set E := {i in N, j in N: i < j};
      param b {k in 1..2} := k;
      def square(t) = t^2;
      minimize cost;
      node balance {n in N}: net_in = n - 2;
      arc flow {(i, j) in E} >= 0, from balance[i], to balance[j], obj cost i + j;
      var y {i in N} coeff {(i, j) in E} cap[j] 1;
      subject to cap {j in N}: to_come + <<{k in 1..2} b[k]; {k in 0..2} k>> y[j] <= square(j);
      problem all: cost, {i in N} (y[i], {(i, j) in E} flow[i, j]), balance, cap;
      for {i in N} if i > 1 then display {j in N: j < i} y[j].lb;
      """;

  private static Cursor open(String uri, String text, Position position) {
    Document document = new Document(uri, 1, text);
    return Cursor.at(new Revision(new DiskFiles(List.of())).with(document), document, position);
  }

  private static List<Diagnostic> faultsInText(Cursor cursor) {
    return new ModelFaults(cursor.model(), false).inText();
  }

  @Test
  void noSampleHasAFault() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../samples"))) {
      List<Path> samples = files.filter(file -> file.toString().endsWith(".opt")).toList();
      assertFalse(samples.isEmpty());
      for (Path sample : samples) {
        Cursor cursor = open(sample.toUri().toString(), Files.readString(sample), new Position());
        assertEquals(List.of(), faultsInText(cursor), sample.toString());
      }
    }
  }

  @Test
  void aModelStaysSoundWhicheverNameIsRenamed() {
    Cursor start = open("untitled:a", FORMS, new Position());
    assertEquals(List.of(), faultsInText(start));
    Document document = start.revision().documentOf(start.point().source());
    for (Occurrence name : start.model().occurrences()) {
      if (name.isDefinition()) {
        Cursor cursor = new Cursor(start.revision(), start.model(), name.span());
        List<TextEdit> edits = Renaming.rename(cursor, "fresh").getChanges().get(document.uri);
        StringBuilder text = new StringBuilder(FORMS);
        for (int k = edits.size() - 1; k >= 0; k--) {
          int at = document.point(edits.get(k).getRange().getStart()).start();
          text.replace(at, at + name.text().length(), edits.get(k).getNewText());
        }
        assertEquals(List.of(), faultsInText(open("untitled:b", text.toString(), new Position())));
      }
    }
  }

  @Test
  void everyRequestIsAnsweredAtEveryMomentOfTyping() {
    for (int end = 0; end <= FORMS.length(); end++) {
      Cursor cursor = open("untitled:a", FORMS.substring(0, end), new Position(end, 0));
      Document document = cursor.revision().documentOf(cursor.point().source());
      for (Diagnostic fault : faultsInText(cursor)) {
        Span span = fault.span();
        assertTrue(span != null && span.end() <= end, fault.toString());
      }
      Hovers.at(cursor);
      Proposals.at(cursor);
      assertTrue(Navigation.outline(cursor.revision(), document).size() <= 10);
      assertTrue(Navigation.references(cursor, true).containsAll(Navigation.definition(cursor)));
    }
  }
}
