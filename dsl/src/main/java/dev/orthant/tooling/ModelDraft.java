package dev.orthant.tooling;

import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.script.FileAccess;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Statement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A text that is still being written, with the texts that it includes. Any may have errors. */
public final class ModelDraft {
  /** The texts of files, which need not be those on the disk. */
  public interface Texts {
    /** A file that has not changed must give the same {@link Source} each time. */
    PartialParse parse(Path file, boolean isData) throws IOException;
  }

  private final List<PartialParse> files = new ArrayList<>();
  private final Map<Command.Include, PartialParse> included = new HashMap<>();
  private final List<Diagnostic> unread = new ArrayList<>();

  public ModelDraft(PartialParse root, Texts texts) {
    enter(root, List.of(), texts);
  }

  /** The root, and then each file that it includes, once. */
  public List<PartialParse> files() {
    return files;
  }

  /** The includes that can be read. */
  public Set<Command.Include> includes() {
    return included.keySet();
  }

  /** What an include stands for, or null if it cannot be read. */
  public @Nullable PartialParse contents(Command.Include include) {
    return included.get(include);
  }

  /** The errors of the includes that cannot be read. */
  public List<Diagnostic> unread() {
    return unread;
  }

  /** The sound statements, with each include that no loop or test encloses written out. */
  public List<Statement> statements() {
    List<Statement> all = new ArrayList<>();
    writeOut(files.get(0), all);
    return all;
  }

  /** The statements directly inside a loop or a test. */
  static List<Statement> bodyOf(Statement statement) {
    if (statement instanceof Command.If choice) {
      List<Statement> both = new ArrayList<>(choice.then());
      both.addAll(choice.otherwise());
      return both;
    } else if (statement instanceof Command.For loop) {
      return loop.body();
    }
    return statement instanceof Command.Repeat loop ? loop.body() : List.of();
  }

  private void writeOut(PartialParse file, List<Statement> all) {
    for (Statement statement : file.statements()) {
      if (!(statement instanceof Command.Include include)) {
        all.add(statement);
      } else if (included.containsKey(include)) {
        writeOut(included.get(include), all);
      }
    }
  }

  private void enter(PartialParse file, List<Source> outer, Texts texts) {
    if (files.stream().noneMatch(known -> known.source().equals(file.source()))) {
      files.add(file);
      List<Source> chain = new ArrayList<>(outer);
      chain.add(file.source());
      follow(file.statements(), chain, texts);
    }
  }

  private void follow(List<Statement> statements, List<Source> chain, Texts texts) {
    for (Statement statement : statements) {
      if (statement instanceof Command.Include include) {
        try {
          PartialParse file = read(include, chain, texts);
          included.put(include, file);
          enter(file, chain, texts);
        } catch (DiagnosticException fault) {
          unread.addAll(fault.diagnostics());
        }
      }
      follow(bodyOf(statement), chain, texts);
    }
  }

  private static PartialParse read(Command.Include include, List<Source> chain, Texts texts) {
    PartialParse file;
    try {
      file = texts.parse(FileAccess.ANY.locate(include.file()), include.data());
    } catch (IOException e) {
      FileAccess.ANY.open(include.file()); // It has the better words for a missing file.
      throw LimitErrors.unreadable(include.file(), e).toException();
    }
    int again = chain.indexOf(file.source());
    if (again >= 0) {
      List<String> loop = chain.subList(again, chain.size()).stream().map(Source::name).toList();
      throw LimitErrors.cyclicInclude(include.file().span(), loop).toException();
    } else if (chain.size() > WorkLimits.MAX_INCLUDES) {
      throw LimitErrors.includesTooDeep(include.file().span()).toException();
    }
    return file;
  }
}
