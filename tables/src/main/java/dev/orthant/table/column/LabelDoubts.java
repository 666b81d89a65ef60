package dev.orthant.table.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Looks for labels that are not what the user thinks they are. */
final class LabelDoubts {
  private static final int MOST_EXAMINED = 10_000;

  /** Short codes, such as the genotypes Aa and AA, differ in case on purpose. */
  private static final int SHORTEST_WORD = 3;

  /** What Windows-1252 has, besides Latin-1. */
  private static final String WINDOWS_EXTRAS = "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ";

  private static final int GARBLED_RUN = 4;

  /** What a label may gain in the typing: spaces, and a stop at its end. */
  private static final Pattern IGNORED = Pattern.compile(" |[.,;]$");

  private LabelDoubts() {}

  /** At most one doubt of each kind. */
  static List<String> about(List<String> labels) {
    List<String> examined = labels.subList(0, Math.min(labels.size(), MOST_EXAMINED));
    List<String> doubts = new ArrayList<>();
    Map<String, String> spellings = new HashMap<>();
    for (String label : examined) {
      String folded =
          IGNORED.matcher(CellText.plain(label).toLowerCase(Locale.ROOT)).replaceAll("");
      String earlier = spellings.putIfAbsent(folded, label);
      if (earlier != null && folded.length() >= SHORTEST_WORD) {
        doubts.add(
            (CellText.quote(earlier)
                    + " and "
                    + CellText.quote(label)
                    + " count as different labels;")
                + " if they are one, spell them alike");
        break;
      }
    }
    for (String label : examined) {
      if (isGarbled(label)) {
        doubts.add(
            (CellText.quote(label) + " looks garbled; state the file's encoding in the table")
                + " statement, as in encoding \"windows-1251\", or save it as UTF-8");
        break;
      }
    }
    List<String> words = examined.stream().filter(label -> !Numerals.isNumber(label)).toList();
    if (!words.isEmpty() && 2 * words.size() < examined.size()) {
      doubts.add(
          CellText.quote(words.get(0))
              + " is taken for a label, though the rest are mostly numbers");
    }
    return doubts;
  }

  /** Another script read as Windows-1252 has runs of accents and signs, which no word has. */
  private static boolean isGarbled(String label) {
    int run = 0;
    for (int i = 0; i < label.length() && run < GARBLED_RUN; i++) {
      char c = label.charAt(i);
      // Shift JIS opens each katakana with the byte that is ƒ here.
      if ((c >= 0x80 && c < 0xA0) || c == '\uFFFD' || c == 'ƒ') {
        return true;
      }
      run = (c >= 0x80 && c <= 0xFF) || WINDOWS_EXTRAS.indexOf(c) >= 0 ? run + 1 : 0;
    }
    return run == GARBLED_RUN;
  }
}
