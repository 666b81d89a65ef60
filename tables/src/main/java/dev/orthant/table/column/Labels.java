package dev.orthant.table.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A column read as text, with each distinct value stored once.
 *
 * @param codes for each row, its position in {@code values}, or -1 if the cell is empty; shared,
 *     and never to be written
 * @param values the distinct texts, in order of first appearance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Labels(int[] codes, List<String> values) {

  /** The labels of some rows, coded afresh, so that a text which none of them has is gone. */
  public Labels at(int[] rows) {
    Builder picked = new Builder(rows.length);
    for (int row : rows) {
      picked.add(codes[row] < 0 ? "" : values.get(codes[row]));
    }
    return picked.build();
  }

  /** Collects a column's texts, row by row. */
  public static final class Builder {
    private final int[] codes;
    private final List<String> values = new ArrayList<>();
    private final Map<String, Integer> known = new HashMap<>();
    private int rows;

    public Builder(int rows) {
      codes = new int[rows];
    }

    public void add(String text) {
      Integer code = text.isEmpty() ? Integer.valueOf(-1) : known.get(text);
      if (code == null) {
        code = values.size();
        known.put(text, code);
        values.add(text);
      }
      codes[rows++] = code;
    }

    public Labels build() {
      return new Labels(codes, List.copyOf(values));
    }
  }
}
