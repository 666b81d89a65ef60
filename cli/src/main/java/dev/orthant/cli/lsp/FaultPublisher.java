package dev.orthant.cli.lsp;

import dev.orthant.cli.display.Crashes;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.tooling.DraftChecks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Checks the latest revision on a thread of its own, and tells the editor what has changed. */
final class FaultPublisher {
  /** If compiling takes longer than this, the faults that have been mended are cleared first. */
  private static final long PATIENCE_MILLIS = 30;

  /** The faults of a model, and the texts that they were found in. */
  private record Checked(List<Source> sources, List<Diagnostic> faults) {}

  private final LanguageClient client;
  private final ExecutorService checker = Executors.newSingleThreadExecutor(Requests::thread);
  private final Map<Source, Checked> byRoot = new HashMap<>();
  private final Map<String, PublishDiagnosticsParams> sent = new HashMap<>();
  private @Nullable Revision latest;
  private @Nullable Future<?> running;

  FaultPublisher(LanguageClient client) {
    this.client = client;
  }

  /**
   * Abandons the work on any earlier revision, and begins on this one.
   *
   * @param afresh whether even unchanged texts are checked, since a table may have changed
   */
  synchronized void check(Revision revision, boolean afresh) {
    stop();
    if (afresh) {
      byRoot.clear();
    }
    latest = revision;
    running = checker.submit(() -> run(revision));
  }

  synchronized void stop() {
    latest = null;
    if (running != null) {
      running.cancel(true);
    }
  }

  synchronized List<Diagnostic> faults() {
    return byRoot.values().stream().flatMap(checked -> checked.faults.stream()).distinct().toList();
  }

  private void run(Revision revision) {
    try {
      Set<ModelIndex> models = new LinkedHashSet<>();
      revision.documents().forEach(document -> models.addAll(revision.modelsOf(document)));
      Map<ModelIndex, ModelFaults> found = new LinkedHashMap<>();
      for (ModelIndex model : outOfDate(revision, models)) {
        boolean isData = revision.documentOf(model.sources().get(0)).isDataFile();
        found.put(model, new ModelFaults(model, isData));
      }
      Map<ModelIndex, List<Diagnostic>> early = new ConcurrentHashMap<>();
      found.forEach((model, faults) -> early.put(model, faults.inText()));
      Executor later = CompletableFuture.delayedExecutor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      later.execute(() -> publish(revision, early));
      for (Map.Entry<ModelIndex, ModelFaults> entry : found.entrySet()) {
        keep(revision, entry.getKey(), entry.getValue().all());
        early.remove(entry.getKey());
      }
      publish(revision, early);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      if (isLatest(revision)) {
        client.showMessage(new MessageParams(MessageType.Error, Crashes.describe(failure)));
      }
    }
  }

  private synchronized boolean isLatest(Revision revision) {
    return revision.equals(latest);
  }

  /** Forgets the faults of texts that have changed, and returns the models left without any. */
  private synchronized List<ModelIndex> outOfDate(Revision revision, Set<ModelIndex> models) {
    Set<List<Source>> texts = models.stream().map(ModelIndex::sources).collect(Collectors.toSet());
    byRoot.values().removeIf(checked -> isLatest(revision) && !texts.contains(checked.sources));
    return models.stream().filter(model -> !byRoot.containsKey(model.sources().get(0))).toList();
  }

  private synchronized void keep(Revision revision, ModelIndex model, List<Diagnostic> faults) {
    if (!isLatest(revision)) {
      throw new CancellationException();
    }
    byRoot.put(model.sources().get(0), new Checked(model.sources(), faults));
  }

  /**
   * Sends the faults that are known, with the early ones of the models that are still compiling.
   */
  private synchronized void publish(Revision revision, Map<ModelIndex, List<Diagnostic>> early) {
    if (!isLatest(revision)) {
      return;
    }
    Map<Source, List<Diagnostic>> byModel = new HashMap<>();
    early.forEach((model, faults) -> byModel.put(model.sources().get(0), faults));
    byRoot.forEach((root, checked) -> byModel.put(root, checked.faults));
    Map<String, PublishDiagnosticsParams> next = new HashMap<>();
    revision.documents().forEach(document -> next.put(document.uri, none(document)));
    byModel.forEach(
        (root, faults) -> {
          for (Diagnostic fault : faults) {
            Span span = fault.span();
            Document document = revision.documentOf(span == null ? root : span.source());
            var list = next.computeIfAbsent(document.uri, uri -> none(document)).getDiagnostics();
            var published = published(fault, document);
            if (!list.contains(published)) {
              list.add(published);
            }
          }
        });
    sendChanges(next);
  }

  private void sendChanges(Map<String, PublishDiagnosticsParams> next) {
    for (String uri : sent.keySet()) {
      if (!next.containsKey(uri)) {
        client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
      }
    }
    sent.keySet().retainAll(next.keySet());
    for (PublishDiagnosticsParams faults : next.values()) {
      if (!faults.equals(sent.put(faults.getUri(), faults))) {
        client.publishDiagnostics(faults);
      }
    }
  }

  private static PublishDiagnosticsParams none(Document document) {
    return new PublishDiagnosticsParams(document.uri, new ArrayList<>(), document.version);
  }

  /** The command's message, with its hint on the lines below. */
  static org.eclipse.lsp4j.Diagnostic published(Diagnostic fault, Document document) {
    Span span = fault.span();
    Range range = document.range(span == null ? new Span(document.source, 0, 0) : span);
    String message = (fault.message() + "\n" + fault.hint()).strip();
    DiagnosticSeverity severity =
        fault.severity() == Diagnostic.Severity.ERROR
            ? DiagnosticSeverity.Error
            : DiagnosticSeverity.Warning;
    if (DraftChecks.isOverLimit(fault)) {
      message = "the model is too large to check its data while you type; run 'orthant check'";
      severity = DiagnosticSeverity.Information;
    }
    return new org.eclipse.lsp4j.Diagnostic(range, message, severity, "orthant");
  }
}
