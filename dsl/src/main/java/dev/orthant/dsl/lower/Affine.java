package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;

/** For each row, slope·x + offset in at most one variable x, or else a mark that it is not. */
final class Affine {
  /** In place of a variable: the row is its offset. */
  static final int CONSTANT = -1;

  /** In place of a variable: the row is nonlinear, or holds several variables. */
  static final int GENERAL = -2;

  final int[] variable;
  final double[] slope;
  final double[] offset;

  /** Rows that are all 0. */
  Affine(int size) {
    variable = new int[size];
    slope = new double[size];
    offset = new double[size];
    Arrays.fill(variable, CONSTANT);
  }

  /** A single general row, which stands for all. */
  static Affine general() {
    Affine row = new Affine(1);
    row.variable[0] = GENERAL;
    return row;
  }

  int size() {
    return variable.length;
  }

  /** Where a row is stored, given that a single one stands for all. */
  int at(int row) {
    return variable.length == 1 ? 0 : row;
  }

  boolean isConstant(int row) {
    return variable[at(row)] == CONSTANT;
  }

  boolean isGeneral(int row) {
    return variable[at(row)] == GENERAL;
  }

  /** These rows, or a single one if all are general, so that what is built on them is cheap. */
  Affine compacted() {
    for (int kind : variable) {
      if (kind != GENERAL) {
        return this;
      }
    }
    return size() > 1 ? general() : this;
  }

  /** Makes one row here a copy of a row of another. */
  void set(int row, Affine source, int sourceRow) {
    int from = source.at(sourceRow);
    variable[row] = source.variable[from];
    slope[row] = source.slope[from];
    offset[row] = source.offset[from];
  }

  /** Replaces one row a here by a ∘ b, where b is a row of another. */
  void combine(int row, Operator operator, Affine other, int otherRow) {
    int b = other.at(otherRow);
    if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      add(row, operator == Operator.ADD ? 1 : -1, other, b);
    } else if (other.isConstant(b)) {
      applyConstant(row, operator, other.offset[b]);
    } else if (isConstant(row) && operator == Operator.MULTIPLY) {
      double factor = offset[row];
      set(row, other, b);
      applyConstant(row, operator, factor);
    } else {
      variable[row] = GENERAL;
    }
  }

  private void add(int row, int sign, Affine other, int b) {
    offset[row] += sign * other.offset[b];
    if (other.isConstant(b)) {
      return;
    }
    if (other.isGeneral(b) || (!isConstant(row) && variable[row] != other.variable[b])) {
      variable[row] = GENERAL;
      return;
    }
    slope[row] += sign * other.slope[b];
    variable[row] = slope[row] == 0 ? CONSTANT : other.variable[b];
  }

  private void applyConstant(int row, Operator operator, double constant) {
    if (operator == Operator.MULTIPLY && constant == 0) {
      variable[row] = CONSTANT;
      slope[row] = 0;
      offset[row] = 0;
    } else if (isConstant(row)) {
      offset[row] = operator.value(offset[row], constant);
    } else if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
      slope[row] = operator.value(slope[row], constant);
      offset[row] = operator.value(offset[row], constant);
    } else if (operator != Operator.POWER || constant != 1) {
      variable[row] = GENERAL;
    }
  }
}
