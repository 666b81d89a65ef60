package dev.orthant.ad;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Linearity;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An objective f and constraint rows c, compiled from a {@link Graph}. The rows are numbered in the
 * order of their families. Threads may share it.
 */
public final class ConstrainedProgram {
  /** What does not depend on the numbers in the data nodes. */
  private static final class Skeleton {
    final List<RowFamily> families;
    final int rowCount;
    final BitSet linearRows = new BitSet();
    final RowGroup linear;
    final RowGroup nonlinear;
    private final List<RowFamily> nonlinearFamilies = new ArrayList<>();
    private boolean searched;
    private @Nullable JacobianPattern jacobian;

    Skeleton(List<RowFamily> families, int dimension) {
      this.families = List.copyOf(families);
      List<Node> bodies = new ArrayList<>();
      families.forEach(family -> bodies.add(family.body()));
      Linearity linearity = new Linearity(bodies);
      IntList linearFirsts = new IntList();
      IntList nonlinearFirsts = new IntList();
      List<RowFamily> linearFamilies = new ArrayList<>();
      int count = 0;
      for (RowFamily family : families) {
        boolean affine = linearity.isAffine(family.body());
        if (family.count() > 0) {
          (affine ? linearFamilies : nonlinearFamilies).add(family);
          (affine ? linearFirsts : nonlinearFirsts).add(count);
          linearRows.set(count, Math.addExact(count, family.count()), affine);
          count += family.count();
        }
      }
      rowCount = count;

      linear = new RowGroup(linearFamilies, linearFirsts.toArray(), dimension);
      nonlinear = new RowGroup(nonlinearFamilies, nonlinearFirsts.toArray(), dimension);
    }

    synchronized Optional<JacobianPattern> jacobian() {
      if (!searched) {
        jacobian = JacobianPattern.of(rowCount, List.of(linear, nonlinear)).orElse(null);
        searched = true;
      }
      return Optional.ofNullable(jacobian);
    }
  }

  private final Skeleton skeleton;
  private final Program objective;

  /** The Lagrangian without its linear rows. */
  private final Program curved;

  private double @Nullable [] linearEntries;

  private ConstrainedProgram(Skeleton skeleton, Program objective, Program curved) {
    this.skeleton = skeleton;
    this.objective = objective;
    this.curved = curved;
  }

  /** Compiles an objective of length 1 and its rows. The graph may go on growing afterwards. */
  public static ConstrainedProgram compile(Graph graph, Node objective, List<RowFamily> rows) {
    Program alone = Program.compile(graph, objective);
    Skeleton skeleton = new Skeleton(rows, alone.dimension());
    return new ConstrainedProgram(skeleton, alone, alone.plus(skeleton.nonlinearFamilies));
  }

  /** Returns the number of variables. */
  public int dimension() {
    return objective.dimension();
  }

  /** Returns the number of rows in all families. */
  public int rowCount() {
    return skeleton.rowCount;
  }

  /** Whether a row's family is affine in the variables, so that its slopes never change. */
  public boolean isLinear(int row) {
    return skeleton.linearRows.get(row);
  }

  /** Returns this program with other numbers in some data nodes, as {@link Program#with} does. */
  public ConstrainedProgram with(Map<Node, double[]> replacements) {
    return new ConstrainedProgram(
        skeleton, objective.with(replacements), curved.with(replacements));
  }

  /** Returns the objective alone. */
  public Program objective() {
    return objective;
  }

  /** Returns an evaluator of the rows that splits large sweeps among at most this many threads. */
  public ConstraintSweeps newConstraintSweeps(int threads) {
    return new ConstraintSweeps(this, sweeps(linear(), threads), sweeps(nonlinear(), threads));
  }

  /** Returns an evaluator of the Lagrangian, likewise. */
  public LagrangianSweeps newLagrangianSweeps(int threads) {
    return new LagrangianSweeps(this, curved.newSweeps(threads), sweeps(linear(), threads));
  }

  /** Returns the structure of the rows' Jacobian, unless that is too large to form. */
  public Optional<JacobianPattern> jacobian() {
    return skeleton.jacobian();
  }

  /** Returns the structure of the Lagrangian's Hessian, unless even its diagonal costs too much. */
  public Optional<HessianPattern> hessian() {
    return curved.hessian();
  }

  /** Returns the estimated operations in one product with the Lagrangian's Hessian. */
  public double productCost() {
    return curved.productCost();
  }

  /** Returns the operation to blame if the value of a row at x is not finite. */
  public Optional<Fault> traceValue(double[] x, int row) {
    return tracer(x, row).valueFault();
  }

  /** Returns the operation to blame if a row's derivative by one variable at x is not finite. */
  public Optional<Fault> traceSlope(double[] x, int row, int variable) {
    return tracer(x, row).slopeFault(variable);
  }

  private Tracer tracer(double[] x, int row) {
    int element = row;
    for (RowFamily family : skeleton.families) {
      if (element >= 0 && element < family.count()) {
        return new Tracer(family.body(), family.body().element(element), objective.data(), x);
      }
      element -= family.count();
    }
    throw new IndexOutOfBoundsException("row " + row + " of " + rowCount());
  }

  RowGroup linear() {
    return skeleton.linear;
  }

  RowGroup nonlinear() {
    return skeleton.nonlinear;
  }

  /** Returns the coefficients of the linear rows, which are computed once for these data. */
  synchronized double[] linearEntries() {
    if (linearEntries == null) {
      linearEntries = sweeps(linear(), 1).jacobianEntries(new double[dimension()]);
    }
    return linearEntries;
  }

  RowSweeps sweeps(RowGroup block, int threads) {
    return new RowSweeps(block, objective.data(), threads);
  }
}
