package dev.orthant.table.csv;

import dev.orthant.table.column.Numerals;
import dev.orthant.table.layout.RowBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Columns that are lined up by spaces, where a name or a label may hold a space and a cell may be
 * blank. Counting words would then put cells under the wrong names.
 *
 * <pre>
 * time (s)   site       count
 * 1          New York     500
 * 2                       600
 * </pre>
 */
final class AlignedColumns {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"(?!\\S)|\\S+");

  /** Words with single spaces between them. */
  private static final Pattern PHRASE = Pattern.compile("\"[^\"]*\"(?!\\S)|\\S++(?: \\S++)*+");

  /** A word with the unit that follows it in brackets. */
  private static final Pattern WORD_AND_UNIT =
      Pattern.compile("\"[^\"]*\"(?!\\S)|\\S++(?: [(\\[][^)\\]]*+[)\\]])?");

  /** Some text, and the part of its line that it covers. */
  private record Piece(String text, int from, int to) {}

  private final long headerLine;
  private final List<Piece> names;
  private final boolean padded;

  private AlignedColumns(long headerLine, String header, List<Piece> names) {
    this.headerLine = headerLine;
    this.names = names;
    padded = header.contains("  ");
  }

  /**
   * Splits a header in the way that gives as many names as some of its rows have cells.
   *
   * @return null if every line has as many words as the header, and no name holds a space
   */
  static @Nullable AlignedColumns under(long headerLine, String line, List<String> rows) {
    String header = line.replaceFirst("^(\\s*)[#%](?= )", "$1 ");
    List<Piece> words = pieces(WORD_AND_UNIT, header);
    List<Piece> phrases = pieces(PHRASE, header);
    boolean byPhrases =
        phrases.size() > 1
            && (2 * rowsOfWidth(phrases, PHRASE, rows) > rows.size()
                || (rowsOfWidth(words, WORD, rows) == 0 && header.indexOf('"') < 0));
    List<Piece> names = byPhrases ? phrases : words;
    boolean regular =
        names.equals(pieces(WORD, header)) && rowsOfWidth(names, WORD, rows) == rows.size();
    return regular ? null : new AlignedColumns(headerLine, header, names);
  }

  private static long rowsOfWidth(List<Piece> names, Pattern cell, List<String> rows) {
    return rows.stream().filter(row -> cells(cell, row).size() == names.size()).count();
  }

  /** Fills the row from the current line, unless it is unclear where its cells belong. */
  boolean split(LineScanner line, RowBuffer row) {
    if (line.number < headerLine) {
      return false;
    }
    List<Piece> cells =
        line.number == headerLine
            ? names
            : place(new String(line.text, line.from, line.to - line.from));
    for (Piece cell : cells) {
      String text = cell.text;
      if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
        row.markQuoted(false);
        text = text.substring(1, text.length() - 1);
      }
      row.add(text);
    }
    return !cells.isEmpty();
  }

  /** One cell for each name: by their count if that is right, or else by where they stand. */
  private List<Piece> place(String line) {
    List<Piece> phrases = cells(PHRASE, line);
    if (phrases.size() == names.size()) {
      return phrases;
    }
    List<Piece> words = cells(WORD, line);
    boolean linedUp = padded || line.contains("  ");
    List<Piece> placed = linedUp && phrases.size() > 1 ? byPosition(phrases) : List.of();
    if (!placed.isEmpty()) {
      return placed;
    }
    return linedUp && words.size() < names.size() ? byPosition(words) : List.of();
  }

  /** Puts each cell under the one name that it overlaps; returns none if that fails for any. */
  private List<Piece> byPosition(List<Piece> cells) {
    Piece blank = new Piece("", 0, 0);
    Piece[] placed = new Piece[names.size()];
    Arrays.fill(placed, blank);
    int column = 0;
    for (Piece cell : cells) {
      while (column < placed.length && names.get(column).to <= cell.from) {
        column++;
      }
      if (!overlaps(cell, column) || overlaps(cell, column + 1)) {
        return List.of();
      }
      placed[column++] = cell;
    }
    return List.of(placed);
  }

  private boolean overlaps(Piece cell, int column) {
    return column < names.size() && names.get(column).from < cell.to;
  }

  /** The pieces of a row, or none if one of them is several numbers and so not one cell. */
  private static List<Piece> cells(Pattern cell, String line) {
    List<Piece> cells = pieces(cell, line);
    for (Piece piece : cells) {
      String[] words = piece.text.split(" ");
      if (words.length > 1 && Arrays.stream(words).filter(Numerals::isNumber).count() > 1) {
        return List.of();
      }
    }
    return cells;
  }

  private static List<Piece> pieces(Pattern pattern, String line) {
    List<Piece> pieces = new ArrayList<>();
    for (Matcher match = pattern.matcher(line); match.find(); ) {
      pieces.add(new Piece(match.group(), match.start(), match.end()));
    }
    return pieces;
  }
}
