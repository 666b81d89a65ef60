package dev.orthant.table.column;

import java.util.List;

/** The rows of a table that remain after some were skipped. */
final class KeptRows implements ColumnStore {
  private final ColumnStore all;
  private final int[] kept;

  KeptRows(ColumnStore all, int[] kept) {
    this.all = all;
    this.kept = kept;
  }

  @Override
  public int rows() {
    return kept.length;
  }

  @Override
  public double[] numbers(int column) {
    double[] source = all.numbers(column);
    double[] numbers = new double[kept.length];
    for (int row = 0; row < kept.length; row++) {
      numbers[row] = source[kept[row]];
    }
    return numbers;
  }

  @Override
  public Labels labels(int column) {
    return all.labels(column).at(kept);
  }

  @Override
  public Content content(int column) {
    return all.content(column);
  }

  @Override
  public Notation notation(int column) {
    return all.notation(column);
  }

  @Override
  public List<String> notes(int column) {
    return all.notes(column);
  }

  @Override
  public Cell cell(int row, int column) {
    return all.cell(kept[row], column);
  }
}
