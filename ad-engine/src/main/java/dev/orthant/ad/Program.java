package dev.orthant.ad;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.graph.SumOfSquares;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.plan.Planner;
import dev.orthant.ad.sparse.HessianPattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scalar function of the variables, compiled from a {@link Graph}. Threads may share it. */
public final class Program {
  /** What does not depend on the numbers in the data nodes. */
  private static final class Structure {
    final Node root;
    final int dimension;
    final @Nullable SumOfSquares squares;
    final Plan plan;
    private boolean searched;
    private @Nullable HessianPattern hessian;
    private boolean traced;
    private OptionalDouble roughEntriesCost = OptionalDouble.empty();

    Structure(Node root, List<RowFamily> rows, int dimension, @Nullable SumOfSquares squares) {
      this.root = root;
      this.dimension = dimension;
      this.squares = squares;
      this.plan =
          Planner.scalar(root, rows, dimension, squares == null ? Set.of() : squares.nodes());
    }

    synchronized Optional<HessianPattern> hessian() {
      if (!searched) {
        hessian = HessianPattern.of(plan).orElse(null);
        searched = true;
      }
      return Optional.ofNullable(hessian);
    }

    synchronized OptionalDouble roughEntriesCost() {
      if (!traced && plan.isLayered()) {
        roughEntriesCost = plan.traceCurvature();
        traced = true;
      }
      return roughEntriesCost;
    }
  }

  private final Structure structure;
  private final Map<Node, double[]> data;

  private Program(Structure structure, Map<Node, double[]> data) {
    this.structure = structure;
    this.data = data;
  }

  /** Compiles a node of length 1. The graph may go on growing afterwards. */
  public static Program compile(Graph graph, Node root) {
    if (root.length() != 1) {
      throw new IllegalArgumentException("the root has " + root.length() + " elements");
    }
    SumOfSquares squares = SumOfSquares.recognise(root).orElse(null);
    return new Program(
        new Structure(root, List.of(), graph.variables().length(), squares), Map.of());
  }

  /** Returns the program of σ·this + y′rows, whose weights {@link Sweeps#setSeeds} sets. */
  Program plus(List<RowFamily> rows) {
    return rows.isEmpty()
        ? this
        : new Program(new Structure(structure.root, rows, dimension(), null), data);
  }

  Map<Node, double[]> data() {
    return data;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return structure.dimension;
  }

  /**
   * Returns this program with other numbers in some {@linkplain Graph#data data nodes}, without
   * compiling again. The caller does not change the arrays afterwards.
   */
  public Program with(Map<Node, double[]> replacements) {
    Map<Node, double[]> merged = new HashMap<>(data);
    for (Map.Entry<Node, double[]> entry : replacements.entrySet()) {
      Node node = entry.getKey();
      if (node.kind != Node.Kind.DATA || node.length() != entry.getValue().length) {
        throw new IllegalArgumentException("not a data node of length " + entry.getValue().length);
      }
      merged.put(node, entry.getValue());
    }
    return new Program(structure, merged);
  }

  /** Returns an evaluator that splits large sweeps among at most this many threads. */
  public Sweeps newSweeps(int threads) {
    Plan plan = structure.plan;
    return new Sweeps(
        dimension(), count -> new PlanSweeps(this, plan, plan.newWorkspace(data, count)), threads);
  }

  /** Returns the estimated operations in one Hessian-vector product. */
  public double productCost() {
    return structure.plan.productCost();
  }

  /** Whether any inner sums or other results are stored on the way to the root. */
  public boolean hasIntermediates() {
    return structure.plan.buffers().hasIntermediates();
  }

  /** Returns the structure of the Hessian, unless even its diagonal costs too much to find. */
  public Optional<HessianPattern> hessian() {
    return structure.hessian();
  }

  /**
   * Returns an estimate of {@link HessianPattern#entriesCost} if the Hessian's diagonal is found
   * without the pattern, which is costly wherever it goes through inner sums.
   */
  public OptionalDouble roughEntriesCost() {
    return structure.roughEntriesCost();
  }

  /**
   * Returns 1 if this is a weighted sum of squares plus a constant, -1 if it is minus one, and 0
   * otherwise. The signs of weights that are data are not looked at.
   */
  public int squaresSign() {
    return structure.squares == null ? 0 : structure.squares.sign();
  }

  /** Returns the operation to blame if the value at x is not finite. */
  public Optional<Fault> traceValue(double[] x) {
    return new Tracer(structure.root, 0, data, x).valueFault();
  }

  /** Returns the operation to blame if the derivative by one variable at x is not finite. */
  public Optional<Fault> traceGradient(double[] x, int variable) {
    return new Tracer(structure.root, 0, data, x).slopeFault(variable);
  }
}
