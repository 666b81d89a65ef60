package dev.orthant.ad.sparse;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.SweepMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A part of a plan that can list its local derivatives for the assembly of a sparse Hessian. They
 * link <em>elements</em>: position p of buffer b is element offsets[b] + p, and the tape's terms
 * follow the last buffer.
 */
interface LocalEntries {
  /** One matrix entry for each term. */
  record Link(Index rows, Index columns) {}

  /** Writes local derivatives at the workspace's point into {@link Space#ENTRIES}. */
  interface Writer {
    void write(SweepMemory workspace, boolean gaussNewton);
  }

  /** Returns the tape and the kernels of a plan. */
  static List<LocalEntries> partsOf(Plan plan) {
    List<LocalEntries> parts = new ArrayList<>(List.of(new TapeEntries(plan.tape())));
    for (Kernel kernel : plan.kernels()) {
      parts.add(new KernelEntries(kernel, plan.buffers()));
    }
    return parts;
  }

  /** Returns the first derivatives, of the row's element by the column's. */
  List<Link> slopeLinks(int[] offsets);

  /**
   * Returns the second derivatives times their adjoints, as a matrix U that stands for U + U′; or
   * nothing, if they are too many to list.
   */
  Optional<List<Link>> secondLinks(int[] offsets);

  /**
   * Returns the writer that puts each link at the given slots. Either kind may be left out, and so
   * may one second link, by empty slots.
   */
  Writer writer(List<Index> slopeSlots, List<Index> secondSlots);
}
