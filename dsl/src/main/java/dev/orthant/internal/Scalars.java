package dev.orthant.internal;

import dev.orthant.Variable;
import dev.orthant.dsl.script.Instance;
import dev.orthant.grammar.source.Spelling;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The names of the entries of a point, made when asked for, and the way back from a name. */
final class Scalars extends AbstractList<String> implements RandomAccess {
  private static final int MOST_LISTED = 8;

  private final Instance instance;

  Scalars(Instance instance) {
    this.instance = instance;
  }

  @Override
  public String get(int position) {
    return instance.scalarName(Objects.checkIndex(position, size()));
  }

  @Override
  public int size() {
    return instance.program().dimension();
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Instance.Block block : instance.blocks()) {
      variables.add(new Variable(block.name(), block.offset(), block.size()));
    }
    return List.copyOf(variables);
  }

  /** The entries of a whole variable, such as {@code x}, or of one scalar, such as {@code x[3]}. */
  Variable entries(String name) {
    if (name.indexOf('[') >= 0) {
      return new Variable(name, position(Subscripts.named(name)), 1);
    }
    Instance.Block block = block(name);
    return new Variable(name, block.offset(), block.size());
  }

  int position(Subscripts scalar) {
    int position = instance.indexOf(scalar.name(), scalar.values());
    if (position >= 0) {
      return position;
    }
    Instance.Block block = block(scalar.name());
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
    throw Faults.error("'" + block.name() + "' " + fault + extent(block));
  }

  /** For each entry of this point, the entry of another instance's with its name, or -1. */
  int[] positionsIn(Instance other) {
    int[] positions = new int[size()];
    for (Instance.Block block : instance.blocks()) {
      for (int i = block.offset(); i < block.offset() + block.size(); i++) {
        positions[i] = other.indexOf(block.name(), instance.subscripts(i));
      }
    }
    return positions;
  }

  private String extent(Instance.Block block) {
    return block.size() < 2
        ? ""
        : "; it runs from " + get(block.offset()) + " to " + get(block.offset() + block.size() - 1);
  }

  private Instance.Block block(String name) {
    List<String> names = new ArrayList<>();
    for (Instance.Block block : instance.blocks()) {
      if (block.name().equals(name)) {
        return block;
      }
      names.add(block.name());
    }
    throw Faults.error("there is no variable '" + name + "'" + advice(name, names));
  }

  private static String advice(String name, List<String> names) {
    String nearest = Spelling.nearest(name, names);
    if (nearest != null) {
      return "; did you mean '" + nearest + "'?";
    }
    return names.isEmpty() || names.size() > MOST_LISTED
        ? ""
        : "; the variables are " + String.join(", ", names);
  }
}
