package dev.orthant.cli.lsp;

import dev.orthant.cli.display.Crashes;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests on other threads than the one that reads messages, so that edits can stop them.
 */
final class Requests {
  /** As on a main thread, since the deepest expression that is allowed needs half a megabyte. */
  private static final long STACK_BYTES = 8 << 20;

  private final ExecutorService workers = Executors.newCachedThreadPool(Requests::thread);
  private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();

  static Thread thread(Runnable task) {
    Thread thread = new Thread(null, task, "orthant-lsp", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Begins the work, which is interrupted if the editor cancels the answer. */
  @SuppressWarnings("FutureReturnValueIgnored") // The stage that tidies up cannot fail.
  <T extends @Nullable Object> CompletableFuture<T> answer(Supplier<T> work) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    unanswered.add(answer);
    Future<?> running = workers.submit(() -> complete(answer, work));
    answer.whenComplete(
        (result, failure) -> {
          unanswered.removeIf(Future::isDone);
          running.cancel(failure != null);
        });
    return answer;
  }

  private static <T extends @Nullable Object> void complete(
      CompletableFuture<T> answer, Supplier<T> work) {
    try {
      answer.complete(work.get());
    } catch (ResponseErrorException | CancellationException stopped) {
      answer.completeExceptionally(stopped);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      answer.completeExceptionally(
          error(ResponseErrorCode.InternalError, Crashes.describe(failure)));
    }
  }

  /** Ends every request that is under way, since its positions are those of an older text. */
  void abandon() {
    for (CompletableFuture<?> answer : unanswered) {
      answer.completeExceptionally(
          error(ResponseErrorCode.ContentModified, "the text has changed"));
    }
  }

  static void stopIfCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** An answer that the editor shows to the user. */
  static ResponseErrorException refusal(String reason) {
    return error(ResponseErrorCode.RequestFailed, reason);
  }

  private static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }
}
