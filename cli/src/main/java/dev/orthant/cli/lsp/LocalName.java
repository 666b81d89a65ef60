package dev.orthant.cli.lsp;

import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dummy or a parameter of a def. With the chain of those outside it, it is also a scope. */
final class LocalName {
  final Identifier name;

  /** The indexing, or the head of the def, that introduces it. */
  final Span binder;

  /** The name of the set or table that it runs over, or empty if that is not a plain name. */
  final String over;

  final @Nullable LocalName outer;

  LocalName(Identifier name, Span binder, String over, @Nullable LocalName outer) {
    this.name = name;
    this.binder = binder;
    this.over = over;
    this.outer = outer;
  }

  static @Nullable LocalName find(@Nullable LocalName scope, String name) {
    while (scope != null && !scope.name.text().equals(name)) {
      scope = scope.outer;
    }
    return scope;
  }

  /** The names in force, innermost first. */
  static List<String> names(@Nullable LocalName scope) {
    List<String> names = new ArrayList<>();
    for (; scope != null; scope = scope.outer) {
      names.add(scope.name.text());
    }
    return names;
  }
}
