package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;

/**
 * One family of terms of a sum: literal·weights·core, for each row of the core.
 *
 * @param literal the product of the factors that are written as numbers, with the sign
 * @param weights the product of the other factors that are data
 */
record Addend(Piece core, double literal, Vector weights, RowKeys rows) {
  /** A longer product is not taken apart, since that takes stack. */
  private static final int MOST_FACTORS = 16;

  static Addend of(Piece core, double sign) {
    return new Addend(core, sign, Vector.of(1.0), RowKeys.NONE);
  }

  int size() {
    return core.size();
  }

  Addend with(Piece other) {
    return new Addend(other, literal, weights, rows);
  }

  Addend negated() {
    return new Addend(core, -literal, weights, rows);
  }

  Addend branch(Piece.Branch branch) {
    return new Addend(
        branch.value(), literal, weights.gather(branch.rows()), rows.gather(branch.rows()));
  }

  /** The body of the iterated operator that the core is. */
  Addend body(Lowering model) {
    Piece body = core.body(model);
    if (body.size() == 0) {
      return with(body);
    }
    Indexing indexing = ((ScalarTerm.Reduce) core.term()).indexing();
    Vector spread =
        weights.size() == 1 ? weights : weights.gather(body.frame().rowsIn(core.frame()));
    return new Addend(body, literal, spread, rows.inside(indexing, body.frame(), core.frame()));
  }

  /** Multiplies by a whole power of some data. */
  Addend times(Piece factor, int power, Lowering model) {
    if (factor.term() instanceof ScalarTerm.Literal number) {
      return new Addend(core, literal * Math.pow(number.value(), power), weights, rows);
    }
    if (factor.applies(Operator.NEGATE)) {
      return (power % 2 == 0 ? this : negated()).times(factor.left(), power, model);
    }
    if (factor.term() instanceof ScalarTerm.Chain chain
        && chain.links().size() <= MOST_FACTORS
        && (factor.applies(Operator.MULTIPLY) || factor.applies(Operator.DIVIDE))) {
      int rightPower = factor.applies(Operator.DIVIDE) ? -power : power;
      return times(factor.left(), power, model).times(factor.right(), rightPower, model);
    }
    Vector values = factor.values(model);
    Vector raised = power == 1 ? values : values.apply(Operator.POWER, Vector.of((double) power));
    return new Addend(core, literal, weights.apply(Operator.MULTIPLY, raised), rows);
  }

  /** The whole coefficient of the core in one row. */
  double coefficient(int row) {
    return literal * weights.at(row);
  }

  /** The sum over the rows, if the core is data. */
  double total(Lowering model) {
    Vector values = core.values(model);
    double sum = 0;
    for (int row = 0; row < size(); row++) {
      sum += coefficient(row) == 0 ? 0 : coefficient(row) * values.at(row);
    }
    return sum;
  }

  /** Each row's term. */
  Node node(Lowering model) {
    Graph graph = model.graph();
    Vector coefficients = weights.apply(Operator.MULTIPLY, Vector.of(literal));
    return graph.apply(
        Operator.MULTIPLY, graph.data(coefficients.doubles()), core.node(model), null);
  }
}
