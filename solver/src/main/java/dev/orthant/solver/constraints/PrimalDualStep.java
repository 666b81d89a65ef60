package dev.orthant.solver.constraints;

import dev.orthant.solver.linear.Vectors;

/** A direction in the variables and slacks, and in the rows' multipliers. */
final class PrimalDualStep {
  final double[] dv;
  final double[] dy;

  /** The change in the residuals, to first order: A dx − ds. */
  final double[] dr;

  /** The second derivative along a direction of negative curvature; 0 for a Newton step. */
  double curvature;

  PrimalDualStep(int n, int m) {
    dv = new double[n + m];
    dy = new double[m];
    dr = new double[m];
  }

  /** Becomes a multiple of a step, which may be this one. */
  void set(double factor, PrimalDualStep step) {
    Vectors.scale(factor, step.dv, dv);
    Vectors.scale(factor, step.dy, dy);
    Vectors.scale(factor, step.dr, dr);
    curvature = factor * factor * step.curvature;
  }

  /** Returns the largest change in a variable, over max(1, its size). */
  double relativeSize(Iterate p) {
    double largest = 0;
    for (int j = 0; j < p.x.length; j++) {
      largest = Vectors.max(largest, Math.abs(dv[j]) / Vectors.max(1, Math.abs(p.x[j])));
    }
    return largest;
  }

  /** Returns the greatest length, up to 1, that goes only a share of the way to any bound. */
  double longest(Iterate p, double share) {
    double reach = share;
    for (int j : p.bounded) {
      reach = Vectors.max(Vectors.max(-dv[j] / p.toLower[j], dv[j] / p.toUpper[j]), reach);
    }
    return share / reach;
  }
}
