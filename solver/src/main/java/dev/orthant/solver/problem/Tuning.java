package dev.orthant.solver.problem;

/**
 * The constants that tune the practical method, by ingredient. None has units. Guards against
 * overflow and rounding stand beside the arithmetic that they guard. A variable's <em>size</em> is
 * given by {@link Scales}; a step's <em>reach</em> is the largest move of a variable as a share of
 * its size, and its <em>gain</em> is −∇φ'd, twice the decrease that its model promises.
 */
public final class Tuning {
  private Tuning() {}

  // The start and the sizes

  /** A start below this may be only a way of saying "about zero". */
  public static final double TINY_START = 1e-3;

  /** The share of its typical size below which a variable counts as zero. */
  public static final double ZERO_SHARE = 1e-6;

  // The barrier

  /** μ aims at this share of the gain for each bound, and falls by this factor when centred. */
  public static final double MU_SHARE = 0.1;

  /** The share of its first value below which μ is set to 0. */
  public static final double MU_SPENT = 1e-14;

  /** The least share of itself that μ keeps in one step. */
  public static final double MU_LEAST_KEPT = 1e-4;

  /** The steps spoilt by clipping after which the central path is followed. */
  public static final int SPOILT_STEPS = 2;

  /** The most times that μ is raised, so that it must fall in the end. */
  public static final int MOST_RAISES = 50;

  /** The iterate is centred if gain/μ is below this times the root of the count of bounds. */
  public static final double CENTRED = 3;

  /** The most of its distance to a bound that a clipped variable keeps. */
  public static final double MOST_KEPT = 0.01;

  /** The least that it keeps, once the gains are small. */
  public static final double LEAST_KEPT = 1e-6;

  // The damping

  /** λ at a cold start. */
  public static final double FIRST_LAMBDA = 1e-3;

  /** The factor by which λ first falls after a good step, or rises after a failed factorisation. */
  public static final double LAMBDA_FACTOR = 4;

  /** The trust radius of a small problem, as a reach. Longer steps leap between basins. */
  public static final double USUAL_RADIUS = 0.5;

  /** Beyond this many variables, that radius grows as √n. */
  public static final double FEW_VARIABLES = 10;

  /** The radius grows further only as far as f stays within this share of a quadratic. */
  public static final double QUADRATIC_SHARE = 1e-6;

  /** That share for a large problem that has shown no negative curvature. */
  public static final double CONVEX_QUADRATIC_SHARE = 0.03;

  /** A reach within this factor of the radius fits it. */
  public static final double RADIUS_FIT = 1.3;

  /** The most factorisations spent on fitting λ to the radius. */
  public static final int MOST_FITS = 12;

  /** A reach that is no mere rounding error. The radius of an undamped step is at least this. */
  public static final double MODERATE_REACH = 1e-3;

  /** The reach at which a step is cut if λ was not fitted. */
  public static final double UNFITTED_REACH = 2;

  /** The share of the diagonal that is added so that a singular matrix has a factor. */
  public static final double SINGULAR_SHIFT = 1e-14;

  // The choice of matrix

  /** A sum of squares that loses less than this share in a step has residuals that will stay. */
  public static final double SLOW_FALL = 0.2;

  /** The reach below which the Hessian may replace the Gauss-Newton matrix. */
  public static final double CLOSE_REACH = 0.05;

  // Conjugate gradients and their preconditioners. Costs are counts of operations.

  /** CG's relative residual while the gains are large. */
  public static final double LOOSEST_RESIDUAL = 0.1;

  /** CG's relative residual once they are small. */
  public static final double TIGHTEST_RESIDUAL = 0.01;

  /** The pairs in the limited-memory preconditioner. */
  public static final int MEMORY_PAIRS = 128;

  /** The most numbers that it may hold: 64 megabytes. */
  public static final long LARGEST_MEMORY = 1L << 23;

  /** A solve of no more steps than this gives no cause to look for a better preconditioner. */
  public static final int FEW_STEPS = 10;

  /** Only a solve of more steps than this justifies a fill-reducing ordering. */
  public static final int MANY_STEPS = 40;

  /** The products for which one evaluation of the diagonal serves. */
  public static final int DIAGONAL_LIFE = 8;

  /** The price of turning from products to entries, in assemblies: a pattern must be found. */
  public static final double ENTRIES_PRICE = 15;

  /** The cost from which on the objective's own product is taken to run in vector loops. */
  public static final double LONG_PRODUCT = 1e5;

  /** How much faster those are than a sparse product. Ten models gave from 1.8 to 5.7. */
  public static final double VECTOR_SPEED = 3;

  /** The cost of a factorisation that may be repeated freely. */
  public static final double CHEAP_FACTOR = 1e5;

  /** The cost of ordering and analysing a matrix, for each entry. */
  public static final double ORDERING_COST = 200;

  /** The most entries in a factor: half a gigabyte. */
  public static final long LARGEST_FACTOR = 1L << 26;

  // The line search. Agreement is the decrease in φ over the decrease that the model promised.

  /** The share of the first-order decrease that a step must deliver (Armijo's constant). */
  public static final double SUFFICIENT_DECREASE = 1e-4;

  /** The agreement below which a step is poor. */
  public static final double POOR_AGREEMENT = 0.25;

  /** The agreement above which it is good. */
  public static final double GOOD_AGREEMENT = 0.5;

  /** The agreement above which a longer step is tried. A quartic gives 1.2. */
  public static final double PROMISING_AGREEMENT = 1.15;

  /** The most times that a step is shortened. */
  public static final int MOST_BACKTRACKS = 40;

  /** The first poor steps are not corrected: from a far start, a leap may lose the basin. */
  public static final int UNCORRECTED_STEPS = 2;

  /** The most corrections of one step. */
  public static final int MOST_CORRECTIONS = 3;

  /** The damping of a correction, as a multiple of the curvature along the step. */
  public static final double CORRECTION_DAMPING = 3;

  // The stopping rule. A step is idle if the decrease that it brings is lost in rounding.

  /** The relative change still to come, in units of ε, that counts as none. */
  public static final double SETTLED_REMAINDER = 0.03;

  /** The most relative change in the last step, in units of ε. */
  public static final double SETTLED_CHANGE = 300;

  /** The change still to come, in units of ε, at which the damping is removed. */
  public static final double NEARLY_SETTLED = 10;

  /** A gain below this share of the range of f is not worth a step. */
  public static final double NEGLIGIBLE_GAIN = 1e-24;

  /** The idle steps in a row after which rounding is taken to be the limit. */
  public static final int IDLE_AT_FLOOR = 3;

  /** The idle steps in a row after which steps are held to the stiff directions. */
  public static final int IDLE_ADRIFT = 6;

  /** The idle steps in a row after which the solve has stalled. */
  public static final int IDLE_AT_STALL = 16;

  /** What an idle step counts as if its reach is moderate or more and the gradients bear it out. */
  public static final double LONG_STEP_IDLENESS = 1.0 / 64;

  /** The first steps, which are too few to be worth watching for the gradient test. */
  public static final int UNWATCHED_STEPS = 30;

  /** The steps allowed after the gradient test first holds, on top of as many as that took. */
  public static final double PATIENT_STEPS = 200;

  /** The operations allowed then, on top of half as many as that took. */
  public static final double PATIENT_WORK = 2e9;

  // The tests of optimality

  /** A variable is beside a bound if it is within this share of its size. */
  public static final double NEAR_BOUND = 1e-3;

  /** The most steps spent in waiting for the active bounds to become clear. */
  public static final int MOST_DELAYS = 30;

  /** The negative curvature, as a share of the diagonal, that the strict test puts up with. */
  public static final double STRICT_SHARE = 1e-11;

  /** The share of the mean curvature that the oracle takes a variable to have at least. */
  public static final double CURVATURE_FLOOR = 1e-5;

  /** The cost that a certificate by factorisation, or a search of the box's faces, is worth. */
  public static final double CERTIFICATE_COST = 4e6;

  /** The Lanczos steps after which a factorisation of any cost is preferred. */
  public static final int LANCZOS_STEPS = 2000;

  /** The most faces of the box that are searched. It covers every face of eight weak bounds. */
  public static final int MOST_FACES = 256;

  /** The growth of a variable, or the fall of f, that suggests an unbounded problem. */
  public static final double SUSPICIOUS_GROWTH = 1e6;

  /** The reach of the longest probe for a lower neighbour. */
  public static final double LONG_PROBE = 0x1p-6;

  /** The reach of the shortest, at which a kink outweighs any ordinary curvature. */
  public static final double SHORT_PROBE = 0x1p-21;

  /** The most directions that are probed for each reason. */
  public static final int MOST_PROBES = 8;
}
