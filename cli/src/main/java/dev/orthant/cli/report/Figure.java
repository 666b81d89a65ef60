package dev.orthant.cli.report;

import java.util.ArrayList;
import java.util.List;

/** Charts that are stacked over one level axis, under a caption and a key. */
final class Figure {
  private static final int LONGEST_CAPTION = 60;
  private static final int LONGEST_KEY = 30;

  private final String caption;
  private final List<Chart> charts = new ArrayList<>();
  private final Html key = new Html();

  Figure(String caption, Chart chart) {
    this.caption = Html.shortened(caption, LONGEST_CAPTION);
    charts.add(chart);
  }

  Figure below(Chart chart) {
    charts.add(chart);
    return this;
  }

  /** Explains a mark, which is named by its class in the style sheet. */
  Figure key(String style, int colour, String meaning) {
    key.element(
        "span class=\"key " + style + " " + Chart.colour(colour) + "\"",
        Html.shortened(meaning, LONGEST_KEY));
    return this;
  }

  void addTo(Html page) {
    int margin = charts.stream().mapToInt(Chart::margin).max().orElseThrow();
    String width = charts.get(0).shape() == Chart.Shape.WIDE ? " class=\"wide\"" : "";
    page.markup("<figure" + width + " style=\"--margin:" + margin + "px\"><figcaption>");
    page.element("span", caption).markup(key + "</figcaption>");
    for (int k = 0; k < charts.size(); k++) {
      charts.get(k).addTo(page, caption, margin, k == charts.size() - 1);
    }
    page.markup("</figure>\n");
  }
}
