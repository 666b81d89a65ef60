package dev.orthant.cli.report;

import java.util.List;

/**
 * What a solve was made from, so that a reader of the page can repeat it.
 *
 * @param model the model's text, which is empty if it has none
 * @param inputs the files that were read, and whatever overrode the text
 */
public record Provenance(String title, String model, List<Item> inputs) {
  /** One input, such as "Table obs" and "other.csv". */
  public record Item(String role, String value) {}
}
