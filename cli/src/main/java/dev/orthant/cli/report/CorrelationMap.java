package dev.orthant.cli.report;

import dev.orthant.cli.statistics.Correlations;
import dev.orthant.cli.statistics.Correlations.Pair;
import java.util.List;

/** The correlations of the estimates as a heat map, and as a list if the map has no numbers. */
final class CorrelationMap {
  private static final int LARGEST_WITH_NUMBERS = 10;
  private static final int LARGEST = 40;
  private static final int PAIRS = 8;
  private static final int LONGEST_NAME = 24;

  private CorrelationMap() {}

  static void addTo(Html page, Correlations correlations) {
    int size = correlations.names().size();
    if (size <= LARGEST) {
      addMap(page, correlations, size <= LARGEST_WITH_NUMBERS);
    }
    if (size > LARGEST_WITH_NUMBERS) {
      addStrongest(page, correlations);
    }
    page.note(
        "Blue is positive and orange is negative. The stronger the colour, the nearer to ±1.");
  }

  /** The lower triangle. Its columns go by the numbers of the rows, since names may be long. */
  private static void addMap(Html page, Correlations correlations, boolean numbered) {
    List<String> names = correlations.names();
    page.markup(
        "<div class=\"scroll\"><table class=\"matrix" + (numbered ? "" : " fine") + "\">\n");
    for (int row = 0; row < names.size(); row++) {
      page.markup("<tr>").element("th", name(names.get(row))).element("th", row + 1 + "");
      for (int column = 0; column <= row; column++) {
        addCell(page, correlations.at(row, column), numbered, column == row);
      }
      page.markup("</tr>\n");
    }
    page.markup("<tr class=\"foot\"><th></th><th></th>");
    for (int column = 1; column <= names.size(); column++) {
      page.element("th", column + "");
    }
    page.markup("</tr>\n</table></div>");
  }

  private static void addStrongest(Html page, Correlations correlations) {
    page.element("h3", "The strongest").markup("<div class=\"scroll\"><table class=\"matrix\">\n");
    for (Pair pair : correlations.strongest(PAIRS)) {
      page.markup("<tr>").element("th", name(pair.first())).element("th", name(pair.second()));
      addCell(page, pair.correlation(), true, false);
      page.markup("</tr>\n");
    }
    page.markup("</table></div>");
  }

  private static void addCell(Html page, double correlation, boolean numbered, boolean diagonal) {
    String tint = diagonal ? "c7" : correlation < 0 ? "c1" : "c0";
    long strength = Math.round((diagonal ? 15 : numbered ? 60 : 100) * Math.abs(correlation));
    String number = diagonal ? "1" : Html.typeset(Correlations.format(correlation));
    page.element(
        "td class=\"" + tint + "\" style=\"--r:" + strength + "%\"", numbered ? number : "");
  }

  private static String name(String name) {
    return Html.shortened(name, LONGEST_NAME);
  }
}
