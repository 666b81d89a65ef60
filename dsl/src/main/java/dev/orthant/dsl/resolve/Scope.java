package dev.orthant.dsl.resolve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The dummies and the arguments of a {@code def} that are in force. It is immutable. */
public final class Scope {
  public static final Scope EMPTY = new Scope("", null, null, 0);

  private final String name;
  private final @Nullable ResolvedTerm form;
  private final @Nullable Scope outer;
  private final int slots;

  private Scope(String name, @Nullable ResolvedTerm form, @Nullable Scope outer, int slots) {
    this.name = name;
    this.form = form;
    this.outer = outer;
    this.slots = slots;
  }

  /** The number of dummies in force, which is the slot of the next. */
  int slots() {
    return slots;
  }

  Scope withDummy(String dummy, ScalarTerm.Dummy term) {
    return new Scope(dummy, term, this, slots + 1);
  }

  Scope withArgument(String parameter, ResolvedTerm argument) {
    return new Scope(parameter, argument, this, slots);
  }

  /** The scope at the start of a {@code def} called from here: no names, but the same slots. */
  Scope called() {
    return new Scope("", null, null, slots);
  }

  public boolean has(String wanted) {
    return find(wanted) != null;
  }

  @Nullable ResolvedTerm find(String wanted) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.form;
      }
    }
    return null;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (!scope.name.isEmpty()) {
        names.add(scope.name);
      }
    }
    return names;
  }
}
