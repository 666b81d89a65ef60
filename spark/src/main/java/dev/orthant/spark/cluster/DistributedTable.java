package dev.orthant.spark.cluster;

import dev.orthant.Diagnostic;
import dev.orthant.ModelException;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.spark.split.SplitModel;
import dev.orthant.table.column.Table;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, kept by the executors in memory or on their disks. A pass over them is one
 * Spark job, from which only sums come back.
 */
final class DistributedTable {
  final SplitModel model;
  final Table empty;

  private final UUID id = UUID.randomUUID();
  private final Broadcast<byte[]> recipe;
  private final JavaRDD<RowBatch> batches;

  DistributedTable(SplitModel model, ModelRecipe recipe, Dataset<Row> rows) {
    this.model = model;
    BatchReader reader = new BatchReader(rows, model);
    empty = reader.empty();
    // Spark drops both of these once nothing on the driver refers to them.
    batches = reader.read(rows).persist(StorageLevel.MEMORY_AND_DISK());
    this.recipe = JavaSparkContext.fromSparkContext(batches.context()).broadcast(Bytes.of(recipe));
  }

  /**
   * Runs a pass, and adds up the partitions in their order.
   *
   * @return nothing if the table has no rows
   * @throws ModelException for the first fault in the data
   * @throws CancellationException if the thread is interrupted meanwhile, which cancels the job
   */
  <T extends Serializable> Optional<T> run(Pass<T> pass) {
    T total = null;
    for (byte[] bytes : await(batches.mapPartitions(new Task<>(id, model.table(), recipe, pass)))) {
      Object result = Bytes.read(bytes);
      if (result instanceof ModelException fault) {
        throw fault;
      }
      @SuppressWarnings("unchecked") // A task returns what its pass does.
      T part = (T) result;
      total = total == null ? part : pass.merge(total, part, model);
    }
    return Optional.ofNullable(total);
  }

  /** An interrupt that came earlier has been seen: the solver is now evaluating its best point. */
  private static List<byte[]> await(JavaRDD<byte[]> results) {
    boolean interrupted = Thread.interrupted();
    JavaFutureAction<List<byte[]>> job = results.collectAsync();
    try {
      return job.get();
    } catch (InterruptedException e) {
      interrupted = true;
      job.cancel(true);
      throw new CancellationException("the pass over the table was interrupted");
    } catch (ExecutionException e) {
      throw failure(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static ModelException failure(@Nullable Throwable cause) {
    // Spark names the file in one cause, and the bad record in a deeper one.
    String why =
        Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
            .map(each -> "  " + String.valueOf(each.getMessage()).lines().findFirst().orElse(""))
            .distinct()
            .collect(Collectors.joining("\n"));
    ModelException failure =
        new ModelException(
            List.of(
                new Diagnostic(
                    Diagnostic.Severity.ERROR,
                    "",
                    0,
                    0,
                    "Spark could not go through the table",
                    why)));
    failure.initCause(cause);
    return failure;
  }

  /** A fault in the data is a result, since Spark would only run a failed task again. */
  private record Task<T extends Serializable>(
      UUID id, String table, Broadcast<byte[]> recipe, Pass<T> pass)
      implements FlatMapFunction<Iterator<RowBatch>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<RowBatch> batches) {
      Worker worker = Worker.of(id, table, () -> (ModelRecipe) Bytes.read(recipe.value()));
      Serializable result;
      try {
        T total = null;
        while (batches.hasNext()) {
          T part = pass.over(batches.next(), worker);
          total = total == null ? part : pass.merge(total, part, worker.model);
        }
        result = total;
      } catch (DiagnosticException fault) {
        result = new ModelException(worker.published(fault));
      }
      return (result == null ? List.<byte[]>of() : List.of(Bytes.of(result))).iterator();
    }
  }
}
