package dev.orthant.dsl.script;

import dev.orthant.grammar.tree.Command;

/** Carries out the commands that the language leaves to its surroundings. */
public interface Host {
  /**
   * Called for {@code Solve}, {@code Output}, {@code Option}, {@code Evaluate}, {@code Foreign} and
   * {@code Quit}, also inside loops and included files. The objective that a {@code Solve} names
   * has already been chosen.
   *
   * @return whether to go on with the next statement
   */
  boolean perform(Command command, Locals locals);
}
