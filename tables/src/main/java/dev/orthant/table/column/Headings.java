package dev.orthant.table.column;

import static java.util.stream.Collectors.joining;

import dev.orthant.grammar.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds a column by name.
 *
 * @param names the header
 * @param others the rows that continue it, such as units or the lower half of a two-row header. It
 *     is not always clear which row holds the names, so these are searched when the header fails
 * @param guessedLine the header's line if it was picked out from below a title, or else 0
 */
public record Headings(List<String> names, List<List<String>> others, long guessedLine) {
  private static final int MOST_LISTED = 12;

  /** The columns that answer to a name: those spelt exactly so, or else those spelt alike. */
  List<Integer> find(String name) {
    List<Integer> found = matches(names, name, false);
    if (found.isEmpty()) {
      found = matches(names, fold(name), true);
    }
    for (int i = 0; found.isEmpty() && i < others.size(); i++) {
      found = matches(others.get(i), fold(name), true);
    }
    return found;
  }

  private List<Integer> matches(List<String> row, String name, boolean folded) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < Math.min(row.size(), names.size()); i++) {
      if (!(folded && name.isEmpty()) && name.equals(folded ? fold(row.get(i)) : row.get(i))) {
        found.add(i);
      }
    }
    return found;
  }

  /** Drops letter case and spacing, and the # with which some programs open a header. */
  private static String fold(String name) {
    String plain = CellText.plain(name).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder();
    for (int i = plain.startsWith("#") ? 1 : 0; i < plain.length(); i++) {
      if (!CellText.isPadding(plain.charAt(i))) {
        folded.append(plain.charAt(i));
      }
    }
    return folded.toString();
  }

  /** Says which row was taken for the header, and how to overrule that. */
  public String guess() {
    return ("row " + guessedLine + " was taken for the header, and the rows above it are left out;")
        + " if that is wrong, state the row in the table statement, as in header 1";
  }

  /** What to suggest to someone who asked for a column that is not there. */
  String advice(String name) {
    if (names.stream().allMatch(Numerals::isNumber)) {
      return "its first row holds numbers, not names; add a header, or write 'header 0' in the"
          + " table statement and call the columns A, B, C";
    }
    if (names.size() == 1 && List.of(fold(names.get(0)).split("[,;|]")).contains(fold(name))) {
      return listed()
          + "; if whole lines are in quotes, split them into columns in the spreadsheet and save"
          + " again; otherwise state the separator, as in separator \";\"";
    }
    String nearest = nearest(name);
    if (nearest != null) {
      return "did you mean " + CellText.quote(nearest) + "? " + listed();
    }
    if (names.stream().anyMatch(heading -> heading.chars().anyMatch(c -> c >= 0x80))) {
      return listed()
          + "; if these look garbled, state the file's encoding, as in encoding \"windows-1251\"";
    }
    return guessedLine == 0 ? listed() : listed() + "; " + guess();
  }

  /** The name with a unit after it, as in "time (s)", or else one that is spelt nearly alike. */
  private @Nullable String nearest(String name) {
    for (String heading : names) {
      String folded = fold(heading);
      if (folded.startsWith(fold(name) + "(") || folded.startsWith(fold(name) + "[")) {
        return heading;
      }
    }
    return Spelling.nearest(name, names);
  }

  private String listed() {
    return (names.size() == 1 ? "its only column is " : "its columns are ")
        + names.stream().limit(MOST_LISTED).map(CellText::quote).collect(joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
