package dev.orthant.solver.barrier;

/** The term B of the barrier function φ = f + μB. */
public interface Barrier {
  /** Returns μ. */
  double mu();

  /** Returns B at a point strictly inside the box. */
  double at(double[] x);
}
