package dev.orthant.table.layout;

import dev.orthant.table.column.ColumnStore;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.Notation;
import java.util.Locale;
import java.util.Set;

/** Recognises a last row that sums up the others, which would wreck a fit if read as data. */
enum TotalsRow {
  /** The last row is data like the rest. */
  NONE,
  /** It is labelled as a total, and it adds up. */
  CERTAIN,
  /** It is labelled as a total or an average, but is not the sum of the rows above. */
  LABELLED,
  /** It has no label, but each of its numbers is the sum of those above. */
  ADDS_UP;

  private static final Set<String> WORDS =
      Set.of(
          ("total,totals,grand total,sum,mean,average,avg,median,sd,std,stdev,std dev,sem,"
                  + "standard deviation,summe,gesamt,mittelwert,somme,moyenne,totale,totaal,suma,"
                  + "summa,итого,合计,合計,总计,합계")
              .split(","));

  /** Displayed totals are sums of unrounded values, so they agree only roughly. */
  private static final double ROUNDING = 1e-3;

  /** Judges the last row of the first pass. */
  static TotalsRow of(FirstPass pass, ColumnStore cells) {
    int numbers = 0;
    int sums = 0;
    boolean labelled = false;
    for (int column = 0; column < pass.last.length; column++) {
      double value = pass.last[column];
      if (!Double.isNaN(value)) {
        numbers++;
        sums += Math.abs(value - pass.sums[column]) < ROUNDING * Math.abs(value) ? 1 : 0;
      } else if (Notation.of(pass.lastRow.text(column)) != null) {
        numbers++;
      } else if (isLabel(pass.lastRow.text(column))) {
        labelled |= isFirstOfItsKind(cells.labels(column));
      }
    }
    if (pass.rows < 3 || numbers == 0) {
      return NONE;
    }
    if (labelled) {
      return sums > 0 ? CERTAIN : LABELLED;
    }
    return sums == numbers && pass.rows > 4 ? ADDS_UP : NONE;
  }

  private static boolean isLabel(String cell) {
    String word = cell.toLowerCase(Locale.ROOT);
    return WORDS.contains(word.endsWith(":") ? word.substring(0, word.length() - 1) : word);
  }

  /** A label that other rows carry too is a category, such as "total" beside "free". */
  private static boolean isFirstOfItsKind(Labels labels) {
    int[] codes = labels.codes();
    for (int row = 0; row < codes.length - 1; row++) {
      if (codes[row] == codes[codes.length - 1]) {
        return false;
      }
    }
    return true;
  }
}
