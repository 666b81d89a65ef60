package dev.orthant.cli.repl;

import dev.orthant.cli.display.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The commands that are addressed to the prompt itself: a colon, a word, and the rest of a line.
 */
enum Directive {
  HELP(":h", ":?"),
  LOAD,
  SAVE(":save!"),
  LIST,
  REPORT,
  QUIT(":q", ":exit");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> otherSpellings;

  Directive(String... otherSpellings) {
    this.otherSpellings = List.of(otherSpellings);
  }

  static List<String> spellings() {
    return Arrays.stream(values()).map(Directive::spelling).toList();
  }

  /** The directive on a line, if any. The header of a data table begins with a colon too. */
  static @Nullable Directive in(String line) {
    String word = wordOf(line);
    for (Directive directive : values()) {
      if (word.startsWith(":")
          && (word.equals(directive.spelling()) || directive.otherSpellings.contains(word))) {
        return line.contains(":=") ? null : directive;
      }
    }
    return null;
  }

  /** Whether a line has the look of a directive, although there may be none of that name. */
  static boolean isImitatedBy(String line) {
    return line.startsWith(":") && line.matches(":[a-z]{2,}( +[\\w./~-]+)? *");
  }

  /** The first word of a line, without any {@code ;}. */
  static String wordOf(String line) {
    String stripped = line.replace('\uFEFF', ' ').stripLeading();
    int end = 0;
    while (end < stripped.length() && " \t;".indexOf(stripped.charAt(end)) < 0) {
      end++;
    }
    return stripped.substring(0, end);
  }

  private String spelling() {
    return ":" + Text.word(this);
  }
}
