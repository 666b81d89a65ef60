package dev.orthant.spark.cluster;

import dev.orthant.Diagnostic;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.lower.Compilation;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.spark.split.SplitModel;
import dev.orthant.tooling.Published;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** One executor's copy of a model. Its tasks share it. */
final class Worker {
  private static final int MOST_KEPT = 8;
  private static final Map<UUID, Worker> RECENT = new LinkedHashMap<>(MOST_KEPT, 1, true);

  final SplitModel model;

  /** The folder that the model's files were copied below, which messages leave out. */
  private final String folder;

  /** The plan of some batch, which others of its size can share if they hold only numbers. */
  private volatile @Nullable Compilation template;

  private Worker(ModelRecipe recipe, String table) {
    try {
      // Spark deletes its own folder when the executor ends.
      Path root =
          Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "orthant")
              .toAbsolutePath()
              .normalize();
      folder = root.toString();
      model = new SplitModel(Published.script(recipe.follow(root)), table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized Worker of(UUID id, String table, Supplier<ModelRecipe> recipe) {
    Worker worker = RECENT.computeIfAbsent(id, key -> new Worker(recipe.get(), table));
    if (RECENT.size() > MOST_KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return worker;
  }

  /** Diagnostics that name files as the driver does. */
  List<Diagnostic> published(DiagnosticException fault) {
    return Published.exception(fault).diagnostics().stream()
        .map(
            d ->
                new Diagnostic(
                    d.severity(),
                    d.source().replace(folder, ""),
                    d.line(),
                    d.column(),
                    d.message().replace(folder, ""),
                    d.detail().replace(folder, "")))
        .toList();
  }

  /** The sums over the rows of a batch, compiled. */
  Compilation.Result plan(RowBatch batch, SplitModel.Totals totals) {
    return batch.plan(() -> compile(batch, model.onBlock(batch.table(), totals)));
  }

  private Compilation.Result compile(RowBatch batch, Context context) {
    Goal sums = model.sumsOf(context);
    Compilation shared = batch.hasText() ? null : template;
    Compilation.Result plan =
        shared == null ? Compilation.compile(sums, context) : shared.rebind(sums, context);
    if (shared == null && batch.isFull()) {
      template = plan.compilation();
    }
    return plan;
  }
}
