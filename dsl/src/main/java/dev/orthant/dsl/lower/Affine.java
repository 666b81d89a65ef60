package dev.orthant.dsl.lower;

import dev.orthant.ad.Operator;
import java.util.Arrays;

/** For each row, slope·x + offset in at most one variable x, or else the reason why it is not. */
final class Affine {
  /** In place of a variable: the row is its offset. */
  static final int CONSTANT = -1;

  /** In place of a variable: the row is not linear. */
  static final int NONLINEAR = -2;

  final int[] variable;

  /** A second variable in the row, or {@link #CONSTANT} if there is none. */
  final int[] second;

  final double[] slope;
  final double[] offset;

  /** Rows that are all 0. */
  Affine(int size) {
    variable = new int[size];
    second = new int[size];
    slope = new double[size];
    offset = new double[size];
    Arrays.fill(variable, CONSTANT);
    Arrays.fill(second, CONSTANT);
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

  /** Whether a row is nonlinear, or holds several variables. */
  boolean isGeneral(int row) {
    return variable[row] == NONLINEAR || second[row] != CONSTANT;
  }

  /** Makes one row here a copy of a row of another. */
  void set(int row, Affine source, int sourceRow) {
    int from = source.at(sourceRow);
    variable[row] = source.variable[from];
    second[row] = source.second[from];
    slope[row] = source.slope[from];
    offset[row] = source.offset[from];
  }

  /** Replaces one row a here by a ∘ b, where b is a row of another. */
  void combine(int row, Operator operator, Affine other, int otherRow) {
    int b = other.at(otherRow);
    if (variable[row] == NONLINEAR || other.variable[b] == NONLINEAR) {
      variable[row] = NONLINEAR;
    } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      add(row, operator == Operator.ADD ? 1 : -1, other, b);
    } else if (other.isConstant(b)) {
      applyConstant(row, operator, other.offset[b]);
    } else if (isConstant(row) && operator == Operator.MULTIPLY) {
      double factor = offset[row];
      set(row, other, b);
      applyConstant(row, operator, factor);
    } else {
      variable[row] = NONLINEAR;
    }
  }

  private void add(int row, int sign, Affine other, int b) {
    offset[row] += sign * other.offset[b];
    if (other.isConstant(b)) {
      return;
    }
    if (!isConstant(row) && variable[row] != other.variable[b]) {
      second[row] = other.variable[b];
      return;
    }
    variable[row] = other.variable[b];
    second[row] = Math.max(second[row], other.second[b]);
    slope[row] += sign * other.slope[b];
    if (slope[row] == 0 && second[row] == CONSTANT) {
      variable[row] = CONSTANT;
    }
  }

  private void applyConstant(int row, Operator operator, double constant) {
    if (operator == Operator.MULTIPLY && constant == 0) {
      set(row, new Affine(1), 0);
    } else if (isConstant(row)) {
      offset[row] = operator.value(offset[row], constant);
    } else if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
      slope[row] = operator.value(slope[row], constant);
      offset[row] = operator.value(offset[row], constant);
    } else if (operator != Operator.POWER || constant != 1) {
      variable[row] = NONLINEAR;
    }
  }
}
