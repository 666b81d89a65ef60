package dev.orthant.cli.repl;

import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.source.Source;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours an entry by the tokens that the parser will see in it. */
final class Colours implements Highlighter {
  private final LineBuffer lines;

  Colours(LineBuffer lines) {
    this.lines = lines;
  }

  @Override
  public AttributedString highlight(LineReader reader, String entry) {
    boolean plain =
        entry.chars().allMatch(c -> c == '\n' || c == '\t' || !Character.isISOControl(c));
    if (!plain || reader.getSearchTerm() != null || entry.startsWith("\uFEFF")) {
      return new DefaultHighlighter().highlight(reader, entry);
    }
    return of(entry, lines.inData());
  }

  static AttributedString of(String entry, boolean inData) {
    AttributedStringBuilder coloured = new AttributedStringBuilder().tabs(4);
    int done = 0;
    if (Directive.in(entry) != null) {
      done = entry.indexOf(':') + Directive.wordOf(entry).length();
      coloured.append(entry.substring(0, done), style(Tokens.Kind.KEYWORD));
    } else {
      for (Tokens.Token token : Tokens.of(Source.of("", entry), inData)) {
        coloured.append(entry.substring(done, token.span().start()));
        coloured.append(token.span().text(), style(token.kind()));
        done = token.span().end();
      }
    }
    return coloured.append(entry.substring(done)).toAttributedString();
  }

  private static AttributedStyle style(Tokens.Kind kind) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (kind) {
      case KEYWORD -> plain.bold().foreground(AttributedStyle.BLUE);
      case NUMBER -> plain.foreground(AttributedStyle.CYAN);
      case STRING -> plain.foreground(AttributedStyle.GREEN);
      case COMMENT -> plain.faint();
      case INVALID -> plain.foreground(AttributedStyle.RED).underline();
      case NAME, SYMBOL -> plain;
    };
  }
}
