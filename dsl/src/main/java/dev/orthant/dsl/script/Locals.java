package dev.orthant.dsl.script;

import dev.orthant.dsl.resolve.Scope;
import dev.orthant.dsl.vector.Frame;
import java.util.List;

/** The dummies of the enclosing loops, with their values. */
public final class Locals {
  public static final Locals NONE = new Locals(Scope.EMPTY, Frame.UNIT, List.of());

  final Scope scope;
  final Frame row;
  private final List<Object> member;

  Locals(Scope scope, Frame row, List<Object> member) {
    this.scope = scope;
    this.row = row;
    this.member = member;
  }

  /** The member that the innermost indexing has reached. */
  public List<Object> member() {
    return member;
  }
}
