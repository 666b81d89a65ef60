package dev.orthant.dsl.fit;

import dev.orthant.Fit;
import dev.orthant.Sense;
import dev.orthant.ad.Program;
import dev.orthant.ad.Residuals;
import dev.orthant.table.column.TableColumn;
import java.util.List;
import java.util.Optional;

/** The terms of a sum of squares at a point. */
public final class Terms implements Fit {
  private final double[] observed;
  private final double[] residuals;
  private final double[] weights;
  private final Roles roles;

  private Terms(Residuals squares, double[] point, List<TableColumn> columns) {
    observed = squares.observed();
    weights = squares.weights();
    residuals = new double[squares.count()];
    squares.values(point, residuals);
    roles = new Roles(columns, observed, weights);
  }

  /**
   * Returns the terms of an objective, if it is a sum of squares that the solve made small.
   *
   * @param columns the table columns that the objective reads
   */
  public static Optional<Fit> of(
      Program program, Sense sense, double[] point, List<TableColumn> columns) {
    return residuals(program, sense).map(squares -> new Terms(squares, point, columns));
  }

  /** The residuals, if the objective is a minimised sum of squares or a maximised negative one. */
  static Optional<Residuals> residuals(Program program, Sense sense) {
    if (program.squaresSign() != (sense == Sense.MAXIMIZE ? -1 : 1)) {
      return Optional.empty();
    }
    return program.newResiduals().filter(squares -> areWeights(squares.weights()));
  }

  private static boolean areWeights(double[] weights) {
    for (double weight : weights) {
      if (!(weight >= 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double[] observed() {
    return observed.clone();
  }

  @Override
  public double[] fitted() {
    double[] fitted = new double[residuals.length];
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = observed[i] - residuals[i];
    }
    return fitted;
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  public Optional<String> response() {
    return roles.response();
  }

  @Override
  public Optional<Predictor> predictor() {
    return roles.predictor();
  }

  @Override
  public Optional<Grouping> grouping() {
    return roles.grouping();
  }
}
