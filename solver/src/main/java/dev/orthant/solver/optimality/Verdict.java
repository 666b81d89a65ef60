package dev.orthant.solver.optimality;

/** What the minimum-eigenvalue oracle says of a point. */
public sealed interface Verdict {
  /** The scaled Hessian has no eigenvalue below {@code bound}. */
  record Certified(Proof proof, double bound, double failureProbability) implements Verdict {
    /** What a point that was not certified has to show. */
    public static final Certified NOTHING = new Certified(Proof.NONE, Double.NaN, 1);
  }

  /** The ways to show that no eigenvalue lies below a bound. */
  enum Proof {
    NONE,
    GERSHGORIN,
    CHOLESKY,
    LANCZOS
  }

  /** The oracle gave no certificate. */
  enum Refused implements Verdict {
    /** It wrote a direction of negative curvature. */
    NEGATIVE_CURVATURE,
    /** The Hessian is not finite, or too ill-conditioned to judge. */
    UNDECIDED
  }
}
