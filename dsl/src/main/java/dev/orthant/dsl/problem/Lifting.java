package dev.orthant.dsl.problem;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.ConstraintSweeps;
import dev.orthant.ad.JacobianPattern;
import dev.orthant.ad.graph.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The smooth equivalent of a problem with kinks. Hidden variables follow the model's own, and
 * hidden rows follow its general rows. The solver sees this problem, and the user never does.
 */
public record Lifting(ConstrainedProgram program, List<Kink> kinks) {
  /** Kinks that are nested deeper than this start off their rows, which only costs iterations. */
  private static final int MOST_PASSES = 8;

  /**
   * Hidden rows whose terms are larger are scaled down, or rounding would keep them from holding.
   */
  private static final double LARGEST_TERM = 0x1p20;

  /** One array of kinks, whose hidden variables and rows are numbered from the first of each. */
  public sealed interface Kink {
    /** What messages call it. */
    String name();

    int firstVariable();

    int firstRow();

    /** The data node that multiplies the rows, which is 1 as compiled. */
    Node scale();

    int variableCount();
  }

  /** The rows r − (u − v) = 0, with u, v ≥ 0. All the u come first, and then all the v. */
  public record Split(String name, int firstVariable, int firstRow, Node scale, int count)
      implements Kink {
    @Override
    public int variableCount() {
      return 2 * count;
    }
  }

  /** The rows a − t ≤ 0 if t lies above, else ≥ 0, with one t for each segment of the rows. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Envelope(
      String name, int firstVariable, int firstRow, Node scale, int[] starts, boolean above)
      implements Kink {
    @Override
    public int variableCount() {
      return starts.length - 1;
    }
  }

  /** The problem to solve in place of the one that was written. Its hidden parts have no names. */
  Formulation smooth(Formulation written) {
    Variables given = written.variables();
    int n = program.dimension();
    double[] start = Arrays.copyOf(given.clippedStart(), n);
    Variables variables =
        new Variables(
            given.names(), Arrays.copyOf(given.lower(), n), Arrays.copyOf(given.upper(), n), start);

    ConstraintSweeps sweeps = program.newConstraintSweeps(1);
    double[] values = new double[program.rowCount()];
    for (int pass = 0; pass < Math.min(kinks.size(), MOST_PASSES); pass++) {
      sweeps.values(start, values);
      kinks.forEach(kink -> tighten(kink, values, start));
    }
    GeneralRows rows = GeneralRows.extending(written.rows().general(), scaledAt(start));
    kinks.forEach(kink -> setLimits(kink, variables, rows));
    Rows all = new Rows(written.rows().names(), rows, List.of());
    return new Formulation(
        program.objective(), written.maximize(), variables, all, null, written.remote());
  }

  private ConstrainedProgram scaledAt(double[] x) {
    Map<Node, double[]> scales = new HashMap<>();
    for (Kink kink : kinks) {
      double largest = LARGEST_TERM;
      for (int k = 0; k < kink.variableCount(); k++) {
        largest = Math.max(largest, Math.abs(x[kink.firstVariable() + k]));
      }
      scales.put(kink.scale(), new double[] {Math.scalb(LARGEST_TERM, -Math.getExponent(largest))});
    }
    return program.with(scales);
  }

  private static void setLimits(Kink kink, Variables variables, GeneralRows rows) {
    int first = kink.firstVariable();
    if (kink instanceof Split split) {
      Arrays.fill(
          variables.upper(), first, first + split.variableCount(), Double.POSITIVE_INFINITY);
    } else if (kink instanceof Envelope envelope) {
      int segments = envelope.variableCount();
      Arrays.fill(variables.lower(), first, first + segments, Double.NEGATIVE_INFINITY);
      Arrays.fill(variables.upper(), first, first + segments, Double.POSITIVE_INFINITY);
      Arrays.fill(
          envelope.above ? rows.lower() : rows.upper(),
          kink.firstRow(),
          kink.firstRow() + envelope.starts[segments],
          envelope.above ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
  }

  /** Moves the hidden variables of a kink to where they give its true value. */
  private static void tighten(Kink kink, double[] rows, double[] x) {
    if (kink instanceof Split split) {
      for (int k = 0; k < split.count; k++) {
        int u = split.firstVariable + k;
        int v = u + split.count;
        double r = finiteOrZero(rows[split.firstRow + k] + x[u] - x[v]);
        x[u] = Math.max(r, 0);
        x[v] = Math.max(-r, 0);
      }
    } else if (kink instanceof Envelope envelope) {
      int sign = envelope.above ? 1 : -1;
      for (int segment = 0; segment + 1 < envelope.starts.length; segment++) {
        double excess = Double.NEGATIVE_INFINITY;
        for (int k = envelope.starts[segment]; k < envelope.starts[segment + 1]; k++) {
          excess = Math.max(excess, sign * rows[envelope.firstRow + k]);
        }
        x[envelope.firstVariable + segment] += sign * finiteOrZero(excess);
      }
    }
  }

  /** What is undefined at the start is for the solver to report. */
  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  /**
   * The model's own variables at an answer. One that rests on a kink of its own, as a lasso's
   * coefficient does at 0, is put exactly on it.
   */
  double[] project(double[] answer, Variables variables) {
    double[] point = Arrays.copyOf(answer, variables.size());
    JacobianPattern pattern = Interruptible.pattern(program::jacobian).orElse(null);
    if (pattern == null) {
      return point;
    }
    double[] values = new double[program.rowCount()];
    double[] slopes = new double[pattern.columns().length];
    ConstraintSweeps sweeps = program.newConstraintSweeps(1);
    sweeps.values(answer, values);
    sweeps.jacobianEntries(answer, slopes);
    for (Kink kink : kinks) {
      for (int k = 0; kink instanceof Split split && k < split.count; k++) {
        int row = split.firstRow + k;
        int entry = pattern.rowStarts()[row];
        int i = pattern.columns()[entry];
        boolean alone = pattern.rowStarts()[row + 1] - entry == 3 && i < point.length;
        int u = split.firstVariable + k;
        if (alone && program.isLinear(row) && answer[u] == 0 && answer[u + split.count] == 0) {
          double onKink = 0.0 + (answer[i] - values[row] / slopes[entry]);
          boolean inside = onKink >= variables.lower()[i] && onKink <= variables.upper()[i];
          point[i] = inside ? onKink : point[i];
        }
      }
    }
    return point;
  }

  /** The name of the kink that a hidden variable or a hidden row belongs to. */
  String nameOf(int index, boolean row) {
    Kink owner = kinks.get(0);
    for (Kink kink : kinks) {
      owner = (row ? kink.firstRow() : kink.firstVariable()) <= index ? kink : owner;
    }
    return owner.name();
  }
}
