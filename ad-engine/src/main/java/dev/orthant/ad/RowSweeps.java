package dev.orthant.ad;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.sparse.SparseJacobian;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one {@link RowGroup} and its first derivatives, for one thread at a time. As in {@link
 * Sweeps}, a sweep runs again with care if its result is not finite. Each array that is returned is
 * over the block's own rows, and holds until the next call.
 */
final class RowSweeps {
  private final RowGroup block;
  private final Plan plan;
  private final SweepMemory workspace;
  private final double[] point;
  private boolean evaluated;
  private boolean differentiated;
  private SparseJacobian.@Nullable Assembly assembly;
  private double[] entries = {};
  private double[] weights = {};

  RowSweeps(RowGroup block, Map<Node, double[]> data, int threads) {
    this.block = block;
    this.plan = block.plan;
    this.workspace = plan.newWorkspace(data, threads);
    this.point = new double[plan.buffers().length(Buffers.VARIABLES)];
  }

  double[] values(double[] x) {
    if (workspace.passes.copyChanges(workspace, x, point) || !evaluated) {
      evaluate(false);
      needsCare(output(Space.VALUE));
    }
    return output(Space.VALUE);
  }

  double[] jacobianTimes(double[] x, double[] direction) {
    values(x);
    do {
      differentiate();
      plan.tangents(workspace, direction, false);
    } while (needsCare(output(Space.TANGENT)));
    return output(Space.TANGENT);
  }

  /** Writes A′w, where w is over the rows of the whole program. */
  void jacobianTransposeTimes(double[] x, double[] allWeights, double[] product) {
    if (weights.length != block.size()) {
      weights = new double[block.size()];
    }
    block.gather(allWeights, weights);
    values(x);
    do {
      differentiate();
      plan.pullBack(workspace, weights, product);
    } while (needsCare(product));
  }

  double[] jacobianEntries(double[] x) {
    if (assembly == null) {
      SparseJacobian jacobian = block.jacobian().orElseThrow();
      entries = new double[jacobian.pattern.columns.length];
      assembly = jacobian.new Assembly();
    }
    values(x);
    do {
      differentiate();
      assembly.entries(workspace, entries);
    } while (needsCare(entries));
    return entries;
  }

  /** Whether zero may have won over an infinity or a NaN in the last derivatives. */
  boolean zeroMayHaveWon() {
    return workspace.careful || !workspace.passes.isFinite(workspace, workspace.tape.values);
  }

  /** Turns to careful sweeps at this point if a result asks for it, and says whether it did. */
  private boolean needsCare(double[] result) {
    if (workspace.careful || workspace.passes.isFinite(workspace, result)) {
      return false;
    }
    evaluate(true);
    return true;
  }

  private void evaluate(boolean careful) {
    evaluated = false;
    differentiated = false;
    workspace.careful = careful;
    plan.values(workspace, point, true);
    evaluated = true;
  }

  private void differentiate() {
    if (!differentiated) {
      plan.tape().differentiate(workspace.tape);
      differentiated = true;
    }
  }

  private double[] output(Space space) {
    return workspace.array(space, plan.output());
  }
}
