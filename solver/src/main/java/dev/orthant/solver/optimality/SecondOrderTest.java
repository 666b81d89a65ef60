package dev.orthant.solver.optimality;

import static dev.orthant.solver.linear.Vectors.max;
import static dev.orthant.solver.problem.Tuning.CERTIFICATE_COST;
import static dev.orthant.solver.problem.Tuning.FEW_STEPS;
import static dev.orthant.solver.problem.Tuning.MOST_FACES;
import static dev.orthant.solver.problem.Tuning.MOST_PROBES;
import static dev.orthant.solver.problem.Tuning.SHORT_PROBE;

import dev.orthant.solver.direction.LimitedMemory;
import dev.orthant.solver.direction.NewtonSystem;
import dev.orthant.solver.linesearch.EscapeSearch;
import dev.orthant.solver.problem.BoxProblem;
import dev.orthant.solver.problem.HessianForms;
import dev.orthant.solver.problem.LoopOptions;
import dev.orthant.solver.problem.Point;
import dev.orthant.solver.problem.Scales;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * The practical second-order test. It asks for more than the paper's, in two ways.
 *
 * <p>It first looks for curvature that is slight beside the Hessian's own diagonal, so that a tiny
 * objective or a tiny box hides no saddle. Such curvature counts only if f does fall along it.
 *
 * <p>And it looks into the box from each <em>weak</em> bound, one whose multiplier is about zero,
 * where the paper's scaling is blind. The question is then whether H is copositive. A <em>face</em>
 * releases some weak bounds and holds the rest. If H is not copositive, then on a smallest face
 * that shows it, every direction of negative curvature points into the box, or its opposite does.
 * So it is enough to ask the oracle once on each face, and to skip the faces of one that it
 * certifies. The faces that a direction's own signs suggest come first, since there may be too many
 * to try all.
 */
public final class SecondOrderTest {
  private final BoxProblem problem;
  private final Scales scales;
  private final CurvatureOracle oracle;
  private final EscapeSearch escape;
  private final HessianForms hessian;
  private final double[] direction;
  private final double tolerance;

  /** Borrows the vectors of the Newton system. */
  public SecondOrderTest(
      BoxProblem problem,
      Scales scales,
      HessianForms hessian,
      NewtonSystem system,
      LimitedMemory memory,
      EscapeSearch escape,
      LoopOptions options) {
    this.problem = problem;
    this.scales = scales;
    this.escape = escape;
    oracle = new CurvatureOracle(problem, scales, hessian, system, memory, options);
    this.hessian = hessian;
    direction = system.direction;
    tolerance = options.tolerance();
  }

  /**
   * Examines a point. After negative curvature, the escape search holds a lower point if any.
   *
   * @param strict whether to look for slight curvature too
   */
  public Verdict examine(Point point, boolean strict) {
    Deque<BitSet> faces = new ArrayDeque<>();
    faces.add(weakBounds(point));
    Set<BitSet> seen = new HashSet<>();
    Verdict proof = null;
    double lastWork = 1.5 * problem.work + FEW_STEPS * CERTIFICATE_COST;
    while (!faces.isEmpty() && seen.size() < MOST_FACES && problem.work <= lastWork) {
      BitSet face = faces.pop();
      if (!seen.add(face)) {
        continue;
      }
      Verdict verdict = oracle.examine(point.x, face, strict);
      if (verdict instanceof Verdict.Certified) {
        proof = verdict; // Every face holds the variables that the paper's test is about.
      } else if (verdict == Verdict.Refused.NEGATIVE_CURVATURE && falls()) {
        return verdict;
      } else if (verdict == Verdict.Refused.NEGATIVE_CURVATURE) {
        divide(point, face, faces);
      }
    }
    if (proof != null) {
      return proof;
    }
    Verdict verdict = oracle.examine(point.x, new BitSet(), false);
    if (verdict == Verdict.Refused.NEGATIVE_CURVATURE) {
      falls();
    }
    return verdict;
  }

  private boolean falls() {
    return escape.fallsBelowTangent(direction, 1, SHORT_PROBE * SHORT_PROBE);
  }

  /**
   * Returns the variables on or beside a bound whose slope is slight, outright or beside the
   * curvature.
   */
  private BitSet weakBounds(Point point) {
    BitSet weak = new BitSet();
    double mean = scales.meanCurvature(point.x, hessian.diagonal);
    double[] coupling = direction;
    Arrays.fill(coupling, 0);
    if (hessian.isAssembled()) {
      hessian.pattern().radii(hessian.entries(), coupling);
    }
    for (int i = 0; i < problem.n; i++) {
      double x = point.x[i];
      double size = scales.localSize(i, x);
      double slight =
          tolerance * max((Math.abs(hessian.diagonal[i]) + coupling[i]) * size + mean / size, 1);
      if (scales.isNearBound(i, x) && Math.abs(point.gradient[i]) <= slight) {
        weak.set(i);
      }
    }
    return weak;
  }

  /** Adds the faces of a face whose direction of negative curvature led nowhere. */
  private void divide(Point point, BitSet face, Deque<BitSet> faces) {
    BitSet forwards = (BitSet) face.clone();
    BitSet backwards = (BitSet) face.clone();
    for (int i = face.nextSetBit(0); i >= 0; i = face.nextSetBit(i + 1)) {
      boolean atLower = point.x[i] - problem.lower[i] < problem.upper[i] - point.x[i];
      (atLower == (direction[i] > 0) ? backwards : forwards).clear(i);
      if (faces.size() < MOST_PROBES * MOST_FACES && face.cardinality() <= MOST_FACES) {
        BitSet smaller = (BitSet) face.clone();
        smaller.clear(i);
        faces.addLast(smaller);
      }
    }
    faces.push(backwards);
    faces.push(forwards);
  }
}
