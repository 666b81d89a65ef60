package dev.orthant.spark.cluster;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.spark.split.SplitModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The pass that compiles every batch, so that a bad cell is found before the solve. It also counts
 * the rows, and collects the warnings.
 */
record Census(SplitModel.Totals totals) implements Pass<Census.Count> {
  /** Each batch may have its own doubts about a column, and a few of them say enough. */
  private static final int MOST_WARNINGS = 10;

  /** The rows that the model uses, those that {@code skip missing} leaves out, and the doubts. */
  record Count(long used, long skipped, List<String> warnings) implements Serializable {
    /** The warnings, with one for the rows that were skipped. */
    List<Diagnostic> diagnostics(String table) {
      List<Diagnostic> all = new ArrayList<>();
      warnings.forEach(warning -> all.add(Diagnostic.warning(null, warning)));
      if (skipped > 0) {
        String counts = skipped + " of " + (used + skipped) + " rows";
        all.add(Diagnostic.warning(null, table + ": skipped " + counts + " for missing values"));
      }
      return all;
    }
  }

  @Override
  public Count over(RowBatch batch, Worker worker) {
    List<String> warnings = new ArrayList<>();
    for (Diagnostic warning : worker.plan(batch, totals).warnings()) {
      // A label that one batch lacks, another may well have.
      if (!warning.message().startsWith("no cell of column")) {
        warnings.add(warning.message());
      }
    }
    return new Count(batch.rows, batch.skipped, warnings);
  }

  @Override
  public Count merge(Count earlier, Count later, SplitModel model) {
    return new Count(
        earlier.used + later.used,
        earlier.skipped + later.skipped,
        Stream.concat(earlier.warnings.stream(), later.warnings.stream())
            .distinct()
            .limit(MOST_WARNINGS)
            .toList());
  }
}
