package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.loops.SpecialFunctions;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The stages that compute one node, in order, and the sweeps through them. It is immutable. */
public final class Plan {
  /** Which product at its point this is. */
  public enum Turn {
    /** The only one, which keeps nothing that it need not. */
    LONE,
    FIRST,
    LATER
  }

  private final Buffers buffers;
  private final Stage[] stages;
  private final List<Kernel> kernels;
  private final Tape tape;
  private final int output;
  private final int memoCount;
  private final int longestKernel;
  private final boolean layered;

  Plan(Buffers buffers, Stage[] stages, List<Kernel> kernels, Tape tape, int output, int memos) {
    this.buffers = buffers;
    this.stages = stages;
    this.kernels = kernels;
    this.tape = tape;
    this.output = output;
    this.memoCount = memos;
    int longest = 0;
    for (Kernel kernel : kernels) {
      longest = Math.max(longest, kernel.count());
    }
    longestKernel = longest;
    layered = tape.hasCurvature() || buffers.hasIntermediates();
  }

  public Buffers buffers() {
    return buffers;
  }

  public List<Kernel> kernels() {
    return kernels;
  }

  public Tape tape() {
    return tape;
  }

  /** Returns the buffer that holds the result. */
  public int output() {
    return output;
  }

  /** Returns the memory for one caller's sweeps, with other numbers in some data nodes. */
  public SweepMemory newWorkspace(Map<Node, double[]> data, int threads) {
    SweepMemory workspace =
        new SweepMemory(buffers, data, tape.newState(), memoCount, longestKernel, threads);
    tape.start(workspace);
    return workspace;
  }

  /** Whether second derivatives need an adjoint sweep first, and not just the point. */
  public boolean isLayered() {
    return layered;
  }

  public double productCost() {
    double cost = buffers.length(Buffers.VARIABLES);
    for (Stage stage : stages) {
      cost += stage.productCost();
    }
    return cost;
  }

  /** Computes the values at x; if not {@code whole}, without the terminal stages. */
  public void values(SweepMemory workspace, double[] x, boolean whole) {
    workspace.bind(Space.VALUE, Buffers.VARIABLES, x);
    workspace.clear(Space.VALUE);
    for (Stage stage : stages) {
      if (whole || !stage.isTerminal()) {
        stage.value(workspace);
      }
    }
  }

  /** Computes the values and the adjoints at x. */
  public void adjoints(SweepMemory workspace, double[] x, double[] gradient) {
    workspace.bind(Space.VALUE, Buffers.VARIABLES, x);
    workspace.clear(Space.VALUE);
    startBackwards(workspace, Space.ADJOINT, gradient);
    for (Stage stage : stages) {
      if (stage.isTerminal()) {
        stage.valueAndAdjoint(workspace);
      } else {
        stage.value(workspace);
      }
    }
    tape.differentiate(workspace.tape);
    finishAdjoints(workspace);
  }

  /**
   * Computes just the values and adjoints that second derivatives read. It spoils {@code spare}.
   *
   * @param forProducts whether to {@link #prepare} too, which can share a kernel's pass
   */
  public void linearise(SweepMemory workspace, double[] x, double[] spare, boolean forProducts) {
    values(workspace, x, false);
    workspace.clear(Space.ADJOINT);
    workspace.bind(Space.ADJOINT, Buffers.VARIABLES, spare);
    for (Stage stage : stages) {
      if (stage.isTerminal()) {
        linearise(stage, workspace, forProducts);
      }
    }
    tape.differentiate(workspace.tape);
    Arrays.fill(workspace.tape.adjoints, 0);
    for (int s = stages.length - 1; s >= 0; s--) {
      if (!stages[s].isTerminal()) {
        linearise(stages[s], workspace, forProducts);
      }
    }
    if (forProducts) {
      tape.prepare(workspace.tape);
    }
  }

  private static void linearise(Stage stage, SweepMemory workspace, boolean forProducts) {
    if (stage.readsIntermediates() && forProducts) {
      stage.adjointAndPrepare(workspace);
    } else if (stage.readsIntermediates()) {
      stage.adjoint(workspace);
    } else if (forProducts) {
      stage.prepare(workspace);
    }
  }

  /** Sets the weights σ and y of a scalar plan, which later reverse sweeps start from. */
  public void seed(SweepMemory workspace, double sigma, double[] y) {
    double[] seeds = workspace.array(Space.ADJOINT, output);
    seeds[0] = sigma;
    System.arraycopy(y, 0, seeds, 1, y.length);
    tape.seed(workspace, sigma);
  }

  /** Returns the outputs of a scalar plan, weighted by their seeds and summed. */
  public double result(SweepMemory workspace) {
    double[] seeds = workspace.array(Space.ADJOINT, output);
    double[] values = workspace.array(Space.VALUE, output);
    double sum = SpecialFunctions.scale(seeds[0], values[0]);
    for (int k = 1; k < values.length; k++) {
      sum += SpecialFunctions.scale(seeds[k], values[k]);
    }
    return sum;
  }

  /** Computes the gradient of weights′output for an array plan whose tape is differentiated. */
  public void pullBack(SweepMemory workspace, double[] weights, double[] gradient) {
    startBackwards(workspace, Space.ADJOINT, gradient);
    System.arraycopy(weights, 0, workspace.array(Space.ADJOINT, output), 0, weights.length);
    finishAdjoints(workspace);
  }

  private void finishAdjoints(SweepMemory workspace) {
    Arrays.fill(workspace.tape.adjoints, 0);
    for (int s = stages.length - 1; s >= 0; s--) {
      if (!stages[s].isTerminal()) {
        stages[s].adjoint(workspace);
      }
    }
  }

  /** Keeps what products at the current point share. */
  public void prepare(SweepMemory workspace) {
    tape.prepare(workspace.tape);
    for (Stage stage : stages) {
      stage.prepare(workspace);
    }
  }

  public void tangents(SweepMemory workspace, double[] direction, boolean prepared) {
    workspace.clear(Space.TANGENT);
    workspace.bind(Space.TANGENT, Buffers.VARIABLES, direction);
    Arrays.fill(workspace.tape.tangents, 0);
    for (Stage stage : stages) {
      if (!stage.isTerminal()) {
        stage.tangent(workspace, prepared);
      }
    }
  }

  /** Computes H·direction at the prepared point: tangents forwards, their adjoints backwards. */
  public void product(SweepMemory workspace, double[] direction, double[] product, Turn turn) {
    tangents(workspace, direction, true);
    startBackwards(workspace, Space.PRODUCT, product);
    tape.seedProducts(workspace.tape);
    for (int s = stages.length - 1; s >= 0; s--) {
      stages[s].product(workspace, turn);
    }
  }

  /**
   * Returns the rough cost of the Hessian's entries, if {@link #diagonal} is exact. It is, unless
   * some variable reaches a second derivative by two paths.
   */
  public OptionalDouble traceCurvature() {
    Supports supports = new Supports(buffers, kernels, tape.elements());
    for (Stage stage : stages) {
      if (!stage.trace(supports)) {
        return OptionalDouble.empty();
      }
    }
    return tape.hasPlainCurvature(supports)
        ? OptionalDouble.of(2 * productCost() + supports.assemblyCost)
        : OptionalDouble.empty();
  }

  /** Computes the Hessian's diagonal at the linearised point, in one sweep backwards. */
  public void diagonal(SweepMemory workspace, double[] diagonal) {
    startBackwards(workspace, Space.PRODUCT, diagonal);
    tape.prepare(workspace.tape);
    tape.seedDiagonal(workspace.tape);
    for (int s = stages.length - 1; s >= 0; s--) {
      stages[s].diagonal(workspace);
    }
  }

  private static void startBackwards(SweepMemory workspace, Space space, double[] result) {
    workspace.clear(space);
    workspace.passes.zero(workspace, result);
    workspace.bind(space, Buffers.VARIABLES, result);
  }
}
