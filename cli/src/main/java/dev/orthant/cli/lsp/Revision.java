package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.tooling.ModelDraft;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.Location;
import org.jspecify.annotations.Nullable;

/** The open documents at one moment, and the models that they belong to. */
final class Revision {
  private final Map<String, Document> open;
  private final DiskFiles disk;

  /** Every document that has been used. A file is read once, so that all answers agree. */
  private final Map<Source, Document> bySource = new ConcurrentHashMap<>();

  private final Map<Path, Document> byFile = new HashMap<>();
  private final Map<Document, ModelIndex> models = new HashMap<>();

  Revision(DiskFiles disk) {
    this(Map.of(), disk);
  }

  private Revision(Map<String, Document> open, DiskFiles disk) {
    this.open = open;
    this.disk = disk;
    open.values().forEach(this::note);
  }

  private void note(Document document) {
    bySource.put(document.source, document);
    if (document.file != null) {
      byFile.put(document.file, document);
    }
  }

  /** The next revision, in which a document is open with this text, and comes first. */
  Revision with(Document document) {
    Map<String, Document> next = new LinkedHashMap<>();
    next.put(document.uri, document);
    open.forEach(next::putIfAbsent);
    return new Revision(next, disk);
  }

  Revision without(String uri) {
    Map<String, Document> next = new LinkedHashMap<>(open);
    next.remove(uri);
    return new Revision(next, disk);
  }

  /** The same open documents, with everything else looked for on the disk again. */
  Revision refreshed() {
    disk.forgetSearches();
    return new Revision(open, disk);
  }

  /** The open documents, the one that was changed last first. */
  Collection<Document> documents() {
    return open.values();
  }

  @Nullable Document document(String uri) {
    return open.get(uri);
  }

  Document documentOf(Source source) {
    return Objects.requireNonNull(bySource.get(source));
  }

  Location location(Span span) {
    Document document = documentOf(span.source());
    return new Location(document.uri, document.range(span));
  }

  /**
   * The models that a document is part of: those that include it and that nothing else includes, or
   * else the one that it is by itself.
   */
  synchronized List<ModelIndex> modelsOf(Document document) {
    List<Document> reached = new ArrayList<>(List.of(document));
    List<ModelIndex> outermost = new ArrayList<>();
    for (int k = 0; k < reached.size(); k++) {
      List<Document> includers = includersOf(reached.get(k));
      if (includers.isEmpty()) {
        outermost.add(model(reached.get(k)));
      }
      includers.removeAll(reached);
      reached.addAll(includers);
    }
    return outermost.isEmpty() ? List.of(model(document)) : outermost;
  }

  /** The model that begins with a document. */
  synchronized ModelIndex model(Document root) {
    ModelIndex model = models.get(root);
    if (model == null) {
      ModelDraft.Texts texts = (file, isData) -> read(file).parse(isData);
      model = new ModelIndex(new ModelDraft(root.parse(root.isDataFile()), texts));
      models.put(root, model);
    }
    return model;
  }

  private List<Document> includersOf(Document document) {
    Set<Document> candidates = new LinkedHashSet<>(open.values());
    for (Path file : document.file == null ? List.<Path>of() : disk.mentioning(document.file)) {
      try {
        candidates.add(read(file));
      } catch (IOException gone) {
        disk.forgetSearches();
      }
    }
    List<Document> includers = new ArrayList<>();
    for (Document other : candidates) {
      if (!other.equals(document)
          && other.source.text().contains(document.source.name())
          && model(other).sources().contains(document.source)) {
        includers.add(other);
      }
    }
    return includers;
  }

  private Document read(Path file) throws IOException {
    Document document = byFile.get(Document.real(file));
    if (document == null) {
      document = disk.read(file);
      note(document);
    }
    return document;
  }
}
