package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.derive.TapeEdges;
import dev.orthant.ad.loops.SpecialFunctions;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.run.TapeState;
import dev.orthant.ad.scalar.ScalarCode;
import java.util.Arrays;
import java.util.List;

/**
 * All the scalar operations of a plan, in flat arrays: typed-out sums, short recurrences, and the
 * few scalars that join the kernels. Its {@link TapeStage stages} do the sweeps; this class does
 * what comes between them. Every product of a derivative here lets zero win over NaN.
 */
public final class Tape {
  /** The code that runs once, that of the first derivatives, and that of the second. */
  public record Code(ScalarCode fixed, ScalarCode slopes, ScalarCode seconds) {}

  private final int allTerms;
  private final int valueTerms;
  private final TapeEdges edges;
  private final List<TapeStage> stages;
  private final Code code;
  private final Transfers data;
  private final Transfers seeds;

  Tape(
      int allTerms,
      int valueTerms,
      TapeEdges edges,
      List<TapeStage> stages,
      Code code,
      Transfers data,
      Transfers seeds) {
    this.allTerms = allTerms;
    this.valueTerms = valueTerms;
    this.edges = edges;
    this.stages = stages;
    this.code = code;
    this.data = data;
    this.seeds = seeds;
  }

  public List<TapeStage> stages() {
    return stages;
  }

  public TapeEdges edges() {
    return edges;
  }

  TapeState newState() {
    return new TapeState(allTerms, valueTerms);
  }

  /** Returns the number of elements that the tape adds to those of the buffers. */
  public int elements() {
    return valueTerms;
  }

  boolean hasCurvature() {
    return edges.second.length > 0;
  }

  /** Computes what depends only on the data. */
  void start(SweepMemory workspace) {
    data.read(workspace, Space.VALUE, workspace.tape.values);
    code.fixed.run(workspace.tape.values);
  }

  /** Sets the adjoints of the sums that were folded into the root, given the root's own. */
  void seed(SweepMemory workspace, double rootAdjoint) {
    for (int k = 0; k < seeds.count(); k++) {
      double weight = workspace.tape.values[seeds.term(k)];
      workspace.array(Space.ADJOINT, seeds.buffer(k))[0] =
          SpecialFunctions.scale(rootAdjoint, weight);
    }
  }

  /** Computes the first derivatives, after the value sweep. */
  public void differentiate(TapeState state) {
    code.slopes.run(state.values);
  }

  /** Computes the second derivatives. */
  public void prepare(TapeState state) {
    code.seconds.run(state.values);
  }

  /** Starts the product sweep from the second derivatives, after the tangent sweep. */
  void seedProducts(TapeState state) {
    double[] products = state.products;
    Arrays.fill(products, 0);
    for (int b = 0; b < edges.second.length; b++) {
      double weight = second(state, b);
      int left = edges.left[b];
      int right = edges.right[b];
      products[left] += SpecialFunctions.scale(weight, state.tangents[right]);
      if (left != right) {
        products[right] += SpecialFunctions.scale(weight, state.tangents[left]);
      }
    }
  }

  /** Starts the sweep for the diagonal from the second derivatives by one term. */
  void seedDiagonal(TapeState state) {
    Arrays.fill(state.products, 0);
    for (int b = 0; b < edges.second.length; b++) {
      if (edges.left[b] == edges.right[b]) {
        state.products[edges.left[b]] += second(state, b);
      }
    }
  }

  /** Whether each second derivative is by one untangled term, or by two that share no variable. */
  boolean hasPlainCurvature(Supports supports) {
    for (int b = 0; b < edges.second.length; b++) {
      int left = supports.term(edges.left[b]);
      int right = supports.term(edges.right[b]);
      if (left == right ? supports.isTangled(left) : supports.mayMeet(left, right)) {
        return false;
      }
      supports.charge(1, supports.size(left), supports.size(right));
    }
    return true;
  }

  /** Returns one second derivative, times the adjoint of its host. */
  public double second(TapeState state, int b) {
    return SpecialFunctions.scale(
        state.adjoints[edges.secondHost[b]], state.values[edges.second[b]]);
  }
}
