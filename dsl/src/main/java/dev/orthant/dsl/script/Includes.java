package dev.orthant.dsl.script;

import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that are being included, innermost last, and all that have been. */
final class Includes {
  private final FileAccess access;
  private final List<Path> open = new ArrayList<>();
  private final Set<Path> read = new LinkedHashSet<>();

  /** The file that holds the outermost include. */
  private @Nullable Path root;

  Includes(FileAccess access) {
    this.access = access;
  }

  /** Parses a file, which counts as open until {@link #leave}. */
  List<Statement> enter(Command.Include include, WorkLimits budget) {
    Expr.Text written = include.file();
    Path file = access.open(written);
    read.add(file);
    try {
      Path from = written.span().source().file();
      root = open.isEmpty() ? from : root;
      List<Path> chain = new ArrayList<>(open);
      if (root != null && Files.exists(root)) {
        chain.add(0, root);
      }
      requireNoCycle(chain, file, written.span());
      budget.tick(budget.visit((double) Files.size(file), written.span()), written.span());
      Source source = Source.read(file);
      List<Statement> statements = include.data() ? Syntax.parseData(source) : Syntax.parse(source);
      open.add(file);
      return statements;
    } catch (IOException e) {
      throw LimitErrors.unreadable(written, e).toException();
    }
  }

  private static void requireNoCycle(List<Path> chain, Path file, Span span) throws IOException {
    for (int k = 0; k < chain.size(); k++) {
      if (Files.isSameFile(chain.get(k), file)) {
        List<String> loop = new ArrayList<>();
        for (Path link : chain.subList(k, chain.size())) {
          loop.add(String.valueOf(link.getFileName()));
        }
        throw LimitErrors.cyclicInclude(span, loop).toException();
      }
    }
    if (chain.size() > WorkLimits.MAX_INCLUDES) {
      throw LimitErrors.includesTooDeep(span).toException();
    }
  }

  void leave() {
    open.remove(open.size() - 1);
  }

  Set<Path> files() {
    return read;
  }
}
