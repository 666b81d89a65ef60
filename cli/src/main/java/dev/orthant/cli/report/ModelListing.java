package dev.orthant.cli.report;

import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.parse.Tokens.Kind;
import dev.orthant.grammar.parse.Tokens.Token;
import dev.orthant.grammar.source.Source;
import java.util.Set;

/** The text of the model, coloured by the real lexer. */
final class ModelListing {
  private static final int MOST_CHARS = 20_000;
  private static final Set<Kind> COLOURED =
      Set.of(Kind.KEYWORD, Kind.NUMBER, Kind.STRING, Kind.COMMENT);

  private ModelListing() {}

  static void addTo(Html page, String model) {
    String whole = model.replace("\r\n", "\n").replace('\r', '\n').stripTrailing();
    Source source = Source.of("model", Html.shortened(whole, MOST_CHARS));
    String text = source.text();
    page.markup("<pre>");
    int written = 0;
    for (Token token : Tokens.of(source, false)) {
      int start = token.span().start();
      if (COLOURED.contains(token.kind()) && start >= written) {
        page.text(text.substring(written, start));
        written = token.span().end();
        page.element(
            "span class=\"" + Text.word(token.kind()) + "\"", text.substring(start, written));
      }
    }
    page.text(text.substring(written)).markup("</pre>");
    if (text.length() < whole.length()) {
      page.note("The first " + Numbers.grouped(MOST_CHARS) + " characters are shown.");
    }
  }
}
