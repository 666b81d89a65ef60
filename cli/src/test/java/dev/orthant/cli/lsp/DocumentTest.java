package dev.orthant.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.grammar.source.Span;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.junit.jupiter.api.Test;

class DocumentTest {
  private static final Document MIXED = new Document("untitled:a", 1, "\uFEFFa\r\n😀b\rc\n");

  @Test
  void positionsCountUtf16UnitsAndEveryKindOfLineEnd() {
    List<Position> places = List.of(new Position(0, 1), new Position(1, 2), new Position(2, 0));
    for (int k = 0; k < places.size(); k++) {
      Span point = MIXED.point(places.get(k));
      assertEquals("abc".charAt(k), MIXED.source.text().charAt(point.start()));
      assertEquals(places.get(k), MIXED.range(point).getStart());
    }
  }

  @Test
  void aPositionBeyondTheTextStandsForItsEnd() {
    assertEquals(1, MIXED.point(new Position(0, Integer.MAX_VALUE)).start());
    assertEquals(MIXED.source.text().length(), MIXED.point(new Position(9, 0)).start());
  }

  @Test
  void eachChangeAppliesToWhatTheLastLeft() {
    Range lineEnd = new Range(new Position(0, 2), new Position(1, 0));
    Range face = new Range(new Position(0, 2), new Position(0, 4));
    List<TextDocumentContentChangeEvent> changes =
        List.of(
            new TextDocumentContentChangeEvent(lineEnd, ""),
            new TextDocumentContentChangeEvent(face, "+"));
    assertEquals("a+b\nc\n", MIXED.changed(2, changes).source.text());
  }
}
