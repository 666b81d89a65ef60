package dev.orthant.solver.constraints;

/**
 * The constants of the primal-dual method. Those marked WB are Wächter and Biegler's, from "On the
 * implementation of an interior-point filter line-search algorithm" (2006).
 */
final class PrimalDualConstants {
  private PrimalDualConstants() {}

  /** The relative error of a computed value: a few units in the last place. */
  static final double ROUNDING = 0x1p-50;

  // Scaling and the start.

  /** A function is scaled down until no entry of its gradient exceeds this (WB). */
  static final double STEEPEST = 100;

  /** A function is scaled up if all its slopes are below this, at the start and at a probe. */
  static final double FLATTEST = 1e-2;

  /** A least-squares estimate of the multipliers is thrown away above this (WB). */
  static final double LARGEST_FIRST_MULTIPLIER = 1e3;

  /** How far a perturbed start moves each variable, as a share of max(1, |x|). */
  static final double PERTURBATION = 0.3;

  // The barrier.

  /** The first μ (WB). */
  static final double FIRST_MU = 0.1;

  /** μ falls to the lesser of this share and the next power of itself (WB). */
  static final double MU_SHARE = 0.2;

  static final double MU_POWER = 1.5;

  /** A subproblem is solved when its error is within this multiple of μ (WB). */
  static final double CENTRALITY = 10;

  /**
   * After this many steps of negative curvature that a bound cut short, μ is raised to the next
   * multiple of what f changes across a variable's range. On five nonconvex quadratic programs of
   * 1,000 variables that took a quarter of the steps, and never ended higher.
   */
  static final int MOST_BLOCKED_STEPS = 15;

  static final double CONVEXIFYING_MU = 5;

  /** The least share of the way to a bound that a step may go (WB). */
  static final double TO_BOUNDARY = 0.99;

  /** The slope of a one-sided barrier far from its bound, for variables of size 1 (WB). */
  static final double BARRIER_SLOPE = 1e-5;

  /** A bound's multiplier stays within this factor of μ over its distance (WB). */
  static final double DUAL_SPREAD = 1e10;

  /** The barrier of an inequality lies this share of ε beyond its limits (WB). */
  static final double RELAXATION = 1e-2;

  // The penalty.

  /** δ while the multipliers follow every step, as a multiple of μ, and its limits. */
  static final double DELTA_PER_MU = 1e-4;

  /**
   * The multiple once the rows seem ill-conditioned. From the start, it would let the multipliers
   * of rows without an interior grow to 1e11.
   */
  static final double SHARP_DELTA_PER_MU = 1e-10;

  static final double MOST_FREE_DELTA = 1e-8;
  static final double LEAST_DELTA = 1e-18;

  /** Beyond this many rows, that δ falls with the square of their number. */
  static final double MANY_ROWS = 1000;

  /** Restoration begins if linear rows are violated and y is this many times the gradient. */
  static final double CONFLICT_MULTIPLIER = 1e6;

  /** The least δ of the merit function along a direction of negative curvature. */
  static final double SADDLE_DELTA = 1e-6;

  /** Below this scaled violation, large multipliers are believed. */
  static final double NEARLY_FEASIBLE = 1e-4;

  /** δ falls tenfold unless a subproblem cuts the violation to this share. */
  static final double VIOLATION_CUT = 0.3;

  /** How many subproblems in a row may leave the violation as it was before restoration begins. */
  static final int MOST_STAGNATIONS = 3;

  static final int MOST_RESTORATIONS = 4;

  // The shift τ that makes the Hessian positive on the rows' null space.

  /** The first τ, its first and later growth, and its decay between steps (WB). */
  static final double FIRST_SHIFT = 1e-4;

  static final double FIRST_SHIFT_GROWTH = 100;
  static final double SHIFT_GROWTH = 8;
  static final double SHIFT_DECAY = 3;

  /** The curvature that every variable has, over max(1, x²), so that a flat one has a pivot. */
  static final double LEAST_CURVATURE = 1e-12;

  // The line search.

  /** The share of the predicted decrease that a step must achieve. */
  static final double ARMIJO = 1e-8;

  /** The most second-order corrections of one trial point (WB). */
  static final int MOST_CORRECTIONS = 4;

  /** A corrected step that the bounds cut to less than this is no longer the step being tried. */
  static final double LEAST_CORRECTED_LENGTH = 0.5;

  /** How many halvings the filter, and the merit function, try. */
  static final int FILTER_HALVINGS = 16;

  static final int MERIT_HALVINGS = 60;

  /** The merit function must fall below the worst of this many past values. */
  static final int MERIT_MEMORY = 5;

  /** The filter gives way after this many steps in a row that are shorter than the next. */
  static final int MOST_SHORT_STEPS = 15;

  static final double SHORT_STEP = 1e-2;

  /** The predictor gives way after this many steps in a row that gain less than a tenth. */
  static final int MOST_SETBACKS = 6;

  static final int MOST_LINEAR_SETBACKS = 60;

  /** A subproblem counts as solved after this many steps that are lost in rounding. */
  static final int MOST_IDLE_STEPS = 3;

  /** How often one subproblem's solution is tested for negative curvature. */
  static final int MOST_SADDLE_PROBES = 3;

  // The end.

  /** The scaled error sought, and the last μ, as shares of ε. */
  static final double ACCURACY = 1e-2;

  static final double LAST_MU = 1e-3;

  /** How often to press on for a cleaner answer, before any that meets ε is taken. */
  static final int STRICT_FINISHES = 2;

  static final int MOST_FINISHES = 8;

  /** An attempt ends after this many steps that lower neither the objective nor the violation. */
  static final int MOST_FRUITLESS_STEPS = 200;

  /** Iterates have diverged once they are this many times as large as the start (WB). */
  static final double DIVERGENCE = 1e20;
}
