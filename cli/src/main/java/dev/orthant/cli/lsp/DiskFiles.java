package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The files that are not open: their texts, and which of them may include a given one. */
final class DiskFiles {
  private static final Pattern MODEL_FILE = Pattern.compile(".*\\.(opt|mod|run)");

  // A search of a whole home folder would hold up the first faults, so it stops at these.
  private static final int MOST_ENTRIES = 20_000;
  private static final long LARGEST_INCLUDER = 1 << 20;

  private record Reading(FileTime modified, long size, Document document) {}

  private final List<Path> workspace;
  private final Map<Path, Reading> readings = new ConcurrentHashMap<>();
  private final Map<Path, List<Path>> mentioners = new ConcurrentHashMap<>();

  DiskFiles(List<Path> workspace) {
    this.workspace = workspace;
  }

  /** The text of a file, which is the same object for as long as the file does not change. */
  Document read(Path path) throws IOException {
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    if (!now.isRegularFile()) {
      throw new IOException("it is not a file");
    }
    Path file = path.toRealPath();
    Reading last = readings.get(file);
    if (last == null || !last.modified.equals(now.lastModifiedTime()) || last.size != now.size()) {
      Document document = new Document(file.toUri().toString(), null, TextDecoder.read(file));
      last = new Reading(now.lastModifiedTime(), now.size(), document);
      readings.put(file, last);
    }
    return last.document;
  }

  /** The models beside a file or in the workspace in whose text the file's name occurs. */
  List<Path> mentioning(Path file) {
    List<Path> found = mentioners.get(file);
    if (found == null) {
      String name = String.valueOf(file.getFileName());
      found = modelsAround(file).stream().filter(model -> mentions(model, name)).toList();
      mentioners.put(file, found);
    }
    return found;
  }

  /** Has the folders searched again, since files may have come, gone or changed. */
  void forgetSearches() {
    mentioners.clear();
  }

  private static boolean mentions(Path model, String name) {
    try {
      return Files.size(model) <= LARGEST_INCLUDER && TextDecoder.read(model).contains(name);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Breadth first, so that what is left out of a huge workspace is what lies deepest. */
  private Set<Path> modelsAround(Path file) {
    Deque<File> waiting = new ArrayDeque<>(entries(file.resolveSibling(".").toFile()));
    waiting.removeIf(File::isDirectory);
    workspace.forEach(folder -> waiting.addAll(entries(folder.toFile())));
    Set<Path> models = new TreeSet<>();
    for (int seen = 0; seen < MOST_ENTRIES && !waiting.isEmpty(); seen++) {
      File entry = waiting.remove();
      if (MODEL_FILE.matcher(entry.getName()).matches() && entry.isFile()) {
        models.add(Document.real(entry.toPath()));
      } else if (entry.isDirectory() && !Files.isSymbolicLink(entry.toPath())) {
        waiting.addAll(entries(entry));
      }
    }
    return models;
  }

  private static List<File> entries(File folder) {
    File[] entries = folder.listFiles((parent, name) -> !name.startsWith("."));
    return entries == null ? List.of() : List.of(entries);
  }
}
