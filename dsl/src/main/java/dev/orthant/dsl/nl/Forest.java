package dev.orthant.dsl.nl;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The scalar expressions of a file, in flat arrays. An expression is known by its number here, and
 * gets its {@link Shape} as it is added.
 */
final class Forest {
  /**
   * The operands of a longer list are no part of its shape, so that rows which differ only in the
   * length of a sum still roll up together. A shorter list is written out, and fuses with its user.
   */
  static final int SHORT_LIST = 8;

  /** A taller expression becomes a defined variable, so that a walk needs little stack. */
  private static final int TALLEST = 100;

  /**
   * Exponents up to this, in steps of ½, are part of a shape, since the engine has loops for them.
   */
  private static final int LARGEST_FIXED_EXPONENT = 16;

  private final List<Shape> shapeOf = new ArrayList<>();
  private final IntStack places = new IntStack();

  /** A number, or the coefficient of a variable. */
  private final DoubleList numbers = new DoubleList();

  /** A variable's index, a defined variable's rank in its shape, or where operands begin. */
  private final IntStack links = new IntStack();

  /** For each operation, its count of operands and then those. */
  private final IntStack operands = new IntStack();

  private final Map<IntBuffer, Shape> shapes = new HashMap<>();
  private final Map<Shape, IntStack> definitions = new LinkedHashMap<>();

  /** The shape of the definitions that each shape of defined variable refers to. */
  private final Map<Shape, Shape> referents = new HashMap<>();

  private final Shape number = shape(NlOpcode.NUMBER, 0, 0);
  private final Shape variable = shape(NlOpcode.VARIABLE, 0, 0);

  int addNumber(double value) {
    return add(number, 0, value, 0);
  }

  int addVariable(int index, double coefficient) {
    return add(variable, index, coefficient, 0);
  }

  /** Makes an expression a defined variable, and returns a leaf that may be used many times. */
  int define(int expression) {
    Shape defined = shape(expression);
    IntStack peers = definitions.get(defined);
    if (peers == null) {
      peers = new IntStack();
      definitions.put(defined, peers);
    }
    peers.add(expression);
    Shape reference = shape(NlOpcode.DEFINED_VARIABLE, 0, defined.level + 1, defined.id);
    referents.put(reference, defined);
    return add(reference, peers.size() - 1, 0, 0);
  }

  /** Adds an operation that stands at some place in the file. */
  int apply(NlOpcode opcode, int place, int... arguments) {
    int height = 0;
    int level = 0;
    for (int argument : arguments) {
      height = Math.max(height, shape(argument).height + 1);
      level = Math.max(level, shape(argument).level);
    }
    int link = operands.size();
    operands.add(arguments.length);
    for (int argument : arguments) {
      operands.add(argument);
    }
    int added = add(shape(opcode, height, level, traits(opcode, arguments)), link, 0, place);
    return height < TALLEST ? added : define(added);
  }

  /** What tells apart the shapes of one operation. */
  private int[] traits(NlOpcode opcode, int[] arguments) {
    int[] traits = new int[arguments.length > SHORT_LIST ? 0 : arguments.length];
    for (int k = 0; k < traits.length; k++) {
      traits[k] = shape(arguments[k]).id;
    }
    if (opcode == NlOpcode.POWER && isNumber(arguments[1])) {
      double halves = 2 * number(arguments[1]);
      if (halves == Math.rint(halves) && Math.abs(halves) <= 2 * LARGEST_FIXED_EXPONENT) {
        return new int[] {traits[0], traits[1], (int) halves};
      }
    }
    return traits;
  }

  @SuppressWarnings("EnumOrdinal") // The key is never stored.
  private Shape shape(NlOpcode opcode, int height, int level, int... traits) {
    IntBuffer key = IntBuffer.allocate(3 + traits.length);
    key.put(opcode.ordinal()).put(height).put(level).put(traits).flip();
    Shape shape = shapes.get(key);
    if (shape == null) {
      shape = new Shape(shapes.size(), opcode, height, level);
      shapes.put(key, shape);
    }
    return shape;
  }

  private int add(Shape shape, int link, double value, int place) {
    shapeOf.add(shape);
    links.add(link);
    numbers.add(value);
    places.add(place);
    return shapeOf.size() - 1;
  }

  int size() {
    return shapeOf.size();
  }

  Shape shape(int expression) {
    return shapeOf.get(expression);
  }

  boolean isNumber(int expression) {
    return shape(expression) == number;
  }

  boolean isVariable(int expression) {
    return shape(expression) == variable;
  }

  /** The value of a number, or the coefficient of a variable. */
  double number(int expression) {
    return numbers.get(expression);
  }

  /** The index of a variable, or the rank of a defined variable among its {@link #referent}'s. */
  int index(int leaf) {
    return links.get(leaf);
  }

  int place(int expression) {
    return places.get(expression);
  }

  int arity(int operation) {
    return operands.get(links.get(operation));
  }

  int operand(int operation, int k) {
    return operands.get(links.get(operation) + 1 + k);
  }

  /** The expressions of the defined variables, by shape. */
  Map<Shape, IntStack> definitions() {
    return definitions;
  }

  /** The key in {@link #definitions} of the expressions that defined variables of a shape name. */
  Shape referent(Shape reference) {
    return Objects.requireNonNull(referents.get(reference));
  }
}
