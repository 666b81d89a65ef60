package dev.orthant.cli.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.orthant.Estimate;
import dev.orthant.Profile;
import dev.orthant.Row;
import dev.orthant.Solution;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Findings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A solution as a line for each scalar variable and derived quantity. If there are general
 * constraints, a line for each row follows, with its body as the value and its dual as the
 * multiplier.
 *
 * <p>No spreadsheet reads a name as a formula: it begins with a letter or is marked as text, and
 * unless it is a plain word it is quoted, so no separator in it can begin another cell.
 */
public final class SolutionCsv implements Content {
  private static final QuoteStrategy QUOTE_NAMES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return field == 0 && !value.chars().allMatch(Character::isJavaIdentifierPart);
        }
      };

  private final Solution solution;
  private final @Nullable Findings findings;
  private final Map<String, Profile> profiles = new HashMap<>();

  public SolutionCsv(Solution solution, @Nullable Findings findings) {
    this.solution = solution;
    this.findings = findings;
    if (findings != null) {
      findings.profiles().forEach(profile -> profiles.put(profile.name(), profile));
    }
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    List<String> names = solution.problem().names();
    double[] point = solution.point();
    double[] lower = solution.problem().lowerBounds();
    double[] upper = solution.problem().upperBounds();
    double[] multipliers = solution.boundMultipliers();
    CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTE_NAMES).build(out);
    try {
      List<String> header =
          new ArrayList<>(List.of("name", "value", "lower", "upper", "multiplier"));
      if (findings != null) {
        header.addAll(List.of("standard_error", "lower95", "upper95", "standing"));
      }
      if (!profiles.isEmpty()) {
        header.addAll(List.of("profile_lower95", "profile_upper95"));
      }
      csv.writeRecord(header);
      for (int i = 0; i < point.length; i++) {
        CsvWriter.CsvWriterRecord row = csv.writeRecord().writeField(asText(names.get(i)));
        row.writeField(cell(point[i])).writeField(cell(lower[i])).writeField(cell(upper[i]));
        row.writeField(cell(multipliers[i]));
        if (findings != null) {
          write(findings.statistics().estimates().get(i), row);
        }
        row.endRecord();
      }
      for (Estimate derived : findings == null ? List.<Estimate>of() : findings.derived()) {
        CsvWriter.CsvWriterRecord row =
            csv.writeRecord().writeField(FittedCsv.text(derived.name()));
        row.writeField(cell(derived.value())).writeField("").writeField("").writeField("");
        write(derived, row);
        row.endRecord();
      }
      if (!solution.problem().constraintNames().isEmpty()) {
        writeRows(csv, header.size());
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause());
    }
  }

  private void write(Estimate estimate, CsvWriter.CsvWriterRecord row) {
    row.writeField(cell(estimate.standardError())).writeField(cell(estimate.lower95()));
    row.writeField(cell(estimate.upper95())).writeField(Text.word(estimate.standing()));
    if (!profiles.isEmpty()) {
      Profile profile = profiles.get(estimate.name());
      row.writeField(profile == null ? "" : cell(profile.lower95()));
      row.writeField(profile == null ? "" : cell(profile.upper95()));
    }
  }

  private void writeRows(CsvWriter csv, int width) {
    for (Row row : solution.rows()) {
      List<String> cells =
          new ArrayList<>(
              List.of(
                  asText(row.name()),
                  cell(row.value()),
                  cell(row.lower()),
                  cell(row.upper()),
                  cell(row.dual())));
      cells.addAll(Collections.nCopies(width - cells.size(), ""));
      csv.writeRecord(cells);
    }
  }

  /** A name from beside a .nl file may begin with anything. An apostrophe marks a cell as text. */
  private static String asText(String name) {
    return "=+-@".indexOf(name.charAt(0)) < 0 ? name : "'" + name;
  }

  /** A spreadsheet would take "-Infinity" for a formula, so a non-finite number is left empty. */
  static String cell(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }
}
