package dev.orthant.dsl.problem;

import dev.orthant.ad.sparse.HessianPattern;
import dev.orthant.solver.Curvature;

/** A matrix with the structure of one of the engine's Hessians, as the solver wants it. */
abstract class PatternCurvature implements Curvature {
  private final HessianPattern pattern;

  PatternCurvature(HessianPattern pattern) {
    this.pattern = pattern;
  }

  @Override
  public double entriesCost() {
    return pattern.entriesCost();
  }

  @Override
  public double productCost() {
    return pattern.productCost();
  }

  @Override
  public int[] columnStarts() {
    return pattern.columnStarts();
  }

  @Override
  public int[] rows() {
    return pattern.rows();
  }
}
