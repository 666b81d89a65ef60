package dev.orthant.tooling;

import dev.orthant.dsl.data.Printf;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.util.List;
import java.util.StringJoiner;

/** Values as atoms, each a {@code Double} or a {@code String}, and atoms as text. */
public final class Atoms {
  private Atoms() {}

  /** An atom as a model would write it. */
  public static String literal(Object atom) {
    return atom instanceof String text ? Literals.quote(text) : plain(atom);
  }

  /** An atom as it is printed: a number in full, a string without quotes. */
  public static String plain(Object atom) {
    return atom instanceof Double number ? Literals.numeral(number) : atom.toString();
  }

  /** A member of a set as a model would write it, in parentheses if it is a tuple. */
  public static String member(List<Object> atoms) {
    return atoms.size() == 1 ? literal(atoms.get(0)) : "(" + literals(atoms, ", ") + ")";
  }

  static String literals(List<Object> atoms, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (Object atom : atoms) {
      text.add(literal(atom));
    }
    return text.toString();
  }

  /**
   * Writes the first atom as the format of the rest, as {@code printf} does.
   *
   * @param at the place of the format, for messages
   */
  public static void format(List<Object> atoms, Span at, StringBuilder out) {
    new Printf(at, out).format(atoms);
  }

  /** Adds the atoms of a value in order. True and false are 1 and 0. */
  public static void flatten(Value value, List<Object> atoms) {
    if (value instanceof Value.Numeric number) {
      atoms.add(number.value());
    } else if (value instanceof Value.Text text) {
      atoms.add(text.value());
    } else if (value instanceof Value.Truth truth) {
      atoms.add(truth.value() ? 1.0 : 0.0);
    } else if (value instanceof Value.Tuple tuple) {
      atoms.addAll(tuple.components());
    } else if (value instanceof Value.Members set) {
      set.members().forEach(atoms::addAll);
    } else {
      ((Value.Indexed) value).values().forEach(element -> flatten(element, atoms));
    }
  }
}
