package dev.orthant.table.layout;

import java.util.List;

/**
 * Decides whether 1,234 and 1.234 are about one or about a thousand.
 *
 * <p>A column's own numbers speak first, since a single 1,5 or 1,234.5 settles it. Then come the
 * other columns, if they agree, and last the custom that goes with the file's separator.
 */
final class DecimalMarks {
  /** How sure a decision is. */
  enum Confidence {
    SURE,
    /** Likely enough to go on, with a warning. */
    ASSUMED,
    /** The user must say. */
    AMBIGUOUS
  }

  record Decision(char mark, Confidence confidence) {}

  private final char separator;
  private boolean points;
  private boolean commas;
  private boolean doubtfulPoints;
  private boolean doubtfulCommas;

  DecimalMarks(List<CellCounts> columns, char separator) {
    this.separator = separator;
    for (CellCounts column : columns) {
      if (column.numbers() > column.words) {
        points |= column.pointOnly > 0;
        commas |= column.commaOnly > 0;
        doubtfulPoints |= column.doubtfulPoints > 0;
        doubtfulCommas |= column.doubtfulCommas > 0;
      }
    }
  }

  /** The mark that most columns are likely to have. */
  char likely() {
    return !points && (commas || (separator == ';' && doubtfulCommas)) ? ',' : '.';
  }

  Decision of(CellCounts column) {
    if (column.pointOnly + column.commaOnly > 0) {
      return byOwnNumbers(column);
    }
    if (column.doubtfulPoints + column.doubtfulCommas == 0) {
      return new Decision(likely(), Confidence.SURE);
    }
    char written = column.doubtfulCommas > 0 ? ',' : '.';
    boolean both = column.doubtfulCommas > 0 && column.doubtfulPoints > 0;
    if (points != commas) {
      // Between commas, a point is nearly always decimal, whatever some other column holds.
      boolean againstCustom = commas && separator == ',' && column.doubtfulPoints > 0;
      return new Decision(likely(), againstCustom ? Confidence.AMBIGUOUS : Confidence.SURE);
    }
    return new Decision(written, both ? Confidence.AMBIGUOUS : byCustom(column, written));
  }

  /**
   * The majority's mark, which leaves the minority as bad cells. One mistyped 1,5 must not turn a
   * column of 1.234s into thousands, so it cannot outvote the other columns.
   */
  private Decision byOwnNumbers(CellCounts column) {
    char mark = column.pointOnly >= column.commaOnly ? '.' : ',';
    boolean makesThousands = (mark == '.' ? column.doubtfulCommas : column.doubtfulPoints) > 0;
    boolean contested = makesThousands && points && commas;
    return new Decision(mark, contested ? Confidence.AMBIGUOUS : Confidence.SURE);
  }

  private Confidence byCustom(CellCounts column, char written) {
    // 980 beside 1.234 is what grouped whole numbers look like.
    boolean mayBeCounts = column.unmarked > 0;
    if (separator == ';') {
      boolean contested = points || (doubtfulPoints && doubtfulCommas);
      return mayBeCounts || contested ? Confidence.AMBIGUOUS : Confidence.ASSUMED;
    }
    if (written == ',') {
      return Confidence.AMBIGUOUS;
    }
    return mayBeCounts && separator != ',' ? Confidence.ASSUMED : Confidence.SURE;
  }
}
