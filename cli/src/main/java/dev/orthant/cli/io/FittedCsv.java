package dev.orthant.cli.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.orthant.Curve;
import dev.orthant.Fit;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Fitted values with their bands: a row for each observation, or for each place on a grid. */
public final class FittedCsv implements Content {
  /** A quoted label cannot begin another cell, whatever separator a spreadsheet expects. */
  static final QuoteStrategy QUOTE_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private record Field(String heading, IntFunction<String> cell) {}

  private final int rows;
  private final List<Field> fields = new ArrayList<>();

  private FittedCsv(int rows) {
    this.rows = rows;
  }

  public static FittedCsv atData(Fit fit) {
    Curve curve = fit.atData();
    double[] residuals = fit.residuals();
    FittedCsv csv = new FittedCsv(residuals.length);
    int[] numbers = fit.rows();
    if (numbers.length > 0) {
      csv.fields.add(new Field("row", i -> Integer.toString(numbers[i])));
    }
    fit.grouping().ifPresent(grouping -> csv.add(grouping, grouping.groups()));
    fit.predictor().ifPresent(predictor -> csv.add(predictor.name(), curve.at()));
    csv.add("observed", fit.observed());
    csv.add("fitted", curve.fitted());
    csv.add("residual", residuals);
    csv.addBands(List.of(curve));
    return csv;
  }

  /** Takes curves of equal length, one for each group. */
  public static FittedCsv onGrid(Fit fit, List<Curve> curves) {
    int points = curves.get(0).at().length;
    FittedCsv csv = new FittedCsv(points * curves.size());
    int[] groups = IntStream.range(0, csv.rows).map(i -> i / points).toArray();
    fit.grouping().ifPresent(grouping -> csv.add(grouping, groups));
    csv.add(fit.predictor().orElseThrow().name(), joined(curves, Curve::at));
    csv.add("fitted", joined(curves, Curve::fitted));
    csv.addBands(curves);
    return csv;
  }

  private void addBands(List<Curve> curves) {
    add("standard_error", joined(curves, Curve::standardErrors));
    add("lower95", joined(curves, Curve::lower95));
    add("upper95", joined(curves, Curve::upper95));
    add("prediction_lower95", joined(curves, Curve::predictionLower95));
    add("prediction_upper95", joined(curves, Curve::predictionUpper95));
  }

  private static double[] joined(List<Curve> curves, Function<Curve, double[]> part) {
    return MathArrays.concatenate(curves.stream().map(part).toArray(double[][]::new));
  }

  private void add(String heading, double[] values) {
    fields.add(new Field(text(heading), i -> SolutionCsv.cell(values[i])));
  }

  private void add(Fit.Grouping grouping, int[] groups) {
    List<String> labels = grouping.labels().stream().map(FittedCsv::text).toList();
    fields.add(new Field(text(grouping.name()), i -> groups[i] < 0 ? "" : labels.get(groups[i])));
  }

  /** A leading apostrophe keeps a spreadsheet from running a label as a formula. */
  static String text(String label) {
    boolean formula = label.matches("(?s)\\s*[=+\\-@].*") && !label.matches("[+-][\\d.]+");
    return formula ? "'" + label : label;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QUOTE_SEPARATORS)
            .build(out);
    try {
      csv.writeRecord(fields.stream().map(Field::heading).toList());
      for (int i = 0; i < rows; i++) {
        CsvWriter.CsvWriterRecord row = csv.writeRecord();
        for (Field field : fields) {
          row.writeField(field.cell.apply(i));
        }
        row.endRecord();
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause());
    }
  }
}
