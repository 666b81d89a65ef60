package dev.orthant.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.Status;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.spark.scheduler.JobSucceeded$;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pass that cannot start, since every core is taken, is cancelled by a limit or an interrupt. */
class LimitsOnSparkTest {
  private static volatile CountDownLatch release = new CountDownLatch(0);
  private static volatile CountDownLatch taken = new CountDownLatch(0);

  private final Problem problem =
      SparkModel.parse(SameAnswerTest.LOGISTIC).withTable("obs", Cluster.rows(2)).compile();
  private final CompletableFuture<Void> cancelled = new CompletableFuture<>();
  private final SparkListener listener =
      new SparkListener() {
        @Override
        public void onJobEnd(SparkListenerJobEnd end) {
          if (!end.jobResult().equals(JobSucceeded$.MODULE$)) {
            cancelled.complete(null);
          }
        }
      };

  @BeforeEach
  void listen() {
    Cluster.SPARK.sparkContext().addSparkListener(listener);
  }

  @AfterEach
  void freeTheCores() {
    release.countDown();
    Cluster.SPARK.sparkContext().removeSparkListener(listener);
  }

  private static void takeEveryCore() {
    release = new CountDownLatch(1);
    taken = new CountDownLatch(2);
    var unused =
        Cluster.rows(2)
            .javaRDD()
            .foreachPartitionAsync(
                rows -> {
                  taken.countDown();
                  release.await();
                });
    try {
      taken.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Test
  void aTimeLimit() throws Exception {
    SolveOptions options =
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofSeconds(3))
            .withListener(
                iteration -> {
                  takeEveryCore();
                  return true;
                });
    problem.newEvaluator().gradient(problem.start(), new double[3]); // The first pass is slow.
    assertEquals(Status.TIME_LIMIT, problem.solve(options).status());
    cancelled.get(1, TimeUnit.MINUTES);
  }

  @Test
  void anInterrupt() throws Exception {
    Thread solving = Thread.currentThread();
    Solution solution =
        problem.solve(
            SolveOptions.defaults()
                .withListener(
                    iteration -> {
                      takeEveryCore();
                      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                          .execute(solving::interrupt);
                      return true;
                    }));
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, solution.status());
    assertEquals(-600 * Math.log(2), solution.objective(), 1e-9);
    cancelled.get(1, TimeUnit.MINUTES);
  }
}
