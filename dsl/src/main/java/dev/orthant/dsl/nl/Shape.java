package dev.orthant.dsl.nl;

/**
 * What remains of an expression when its numbers and the indices of its variables are left out:
 * {@code (x[4] - 2.5)^2} and {@code (x[9] - 7)^2} both have the shape {@code (□ - □)^2}. A {@link
 * Forest} makes each shape once, so shapes are compared by identity.
 */
final class Shape {
  final int id;
  final NlOpcode opcode;

  /** The most operations on a path down to a leaf. */
  final int height;

  /** The longest chain of defined variables under it, each of which uses the next. */
  final int level;

  Shape(int id, NlOpcode opcode, int height, int level) {
    this.id = id;
    this.opcode = opcode;
    this.height = height;
    this.level = level;
  }
}
