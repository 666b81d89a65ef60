package dev.orthant;

import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.script.Subscripts;
import dev.orthant.grammar.source.Spelling;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The names of the variables or of the rows, made when asked for, and the way back from a name. */
final class ScalarNames extends AbstractList<String> implements RandomAccess {
  private static final int MOST_LISTED = 8;

  private final Names names;

  /** "variable" or "constraint". */
  private final String noun;

  ScalarNames(Names names, String noun) {
    this.noun = noun;
    this.names = names;
  }

  @Override
  public String get(int position) {
    return names.name(Objects.checkIndex(position, size()));
  }

  @Override
  public int size() {
    return names.size();
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Names.Block block : names.blocks()) {
      variables.add(new Variable(block.name(), block.offset(), block.size()));
    }
    return List.copyOf(variables);
  }

  /** The entries of a whole variable, such as {@code x}, or of one scalar, such as {@code x[3]}. */
  Variable entries(String name) {
    if (name.indexOf('[') >= 0) {
      return new Variable(name, position(name), 1);
    }
    Names.Block block = block(name);
    return new Variable(name, block.offset(), block.size());
  }

  int position(String name, Object... subscripts) {
    return position(Diagnostics.publishing(() -> Subscripts.named(name, subscripts)));
  }

  int position(Subscripts scalar) {
    int position = names.indexOf(scalar.name(), scalar.values());
    if (position >= 0) {
      return position;
    }
    Names.Block block = block(scalar.name());
    int given = scalar.values().size();
    String fault =
        given == block.arity()
            ? "has no scalar " + scalar
            : "takes "
                + block.arity()
                + " subscript"
                + (block.arity() == 1 ? "" : "s")
                + ", not "
                + given;
    throw Diagnostics.error("'" + block.name() + "' " + fault + extent(block));
  }

  /** For each of these scalars, the position of its namesake among others, or -1. */
  int[] positionsIn(Names other) {
    int[] positions = new int[size()];
    Arrays.setAll(positions, position -> names.positionIn(other, position));
    return positions;
  }

  private String extent(Names.Block block) {
    return block.size() < 2
        ? ""
        : "; it runs from " + get(block.offset()) + " to " + get(block.offset() + block.size() - 1);
  }

  private Names.Block block(String name) {
    List<String> known = new ArrayList<>();
    for (Names.Block block : names.blocks()) {
      if (block.name().equals(name)) {
        return block;
      }
      known.add(block.name());
    }
    throw Diagnostics.error("there is no " + noun + " '" + name + "'" + advice(name, known));
  }

  private String advice(String name, List<String> names) {
    String nearest = Spelling.nearest(name, names);
    if (nearest != null) {
      return "; did you mean '" + nearest + "'?";
    }
    return names.isEmpty() || names.size() > MOST_LISTED
        ? ""
        : "; the " + noun + "s are " + String.join(", ", names);
  }
}
