package dev.orthant.grammar.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the word that a mistyped one was probably meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The first of the nearest candidates, if it is within one edit for every three letters. */
  public static @Nullable String nearest(String word, Iterable<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT);
    String best = null;
    int fewest = typed.length() / 3 + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) < fewest) {
        int edits = distance(typed, candidate.toLowerCase(Locale.ROOT));
        if (edits < fewest && !candidate.equals(word)) {
          fewest = edits;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** The insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
  private static int distance(String a, String b) {
    int[][] rows = new int[3][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int substituted = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(substituted, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
      }
    }
    return rows[a.length() % 3][b.length()];
  }
}
