package dev.orthant.ad;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A part of a plan that can list its local derivatives for the assembly of a sparse Hessian. They
 * link <em>elements</em>: position p of buffer b is element offsets[b] + p, and the tape's terms
 * follow the last buffer.
 */
interface Curved {
  /** One matrix entry for each term. */
  record Link(Index rows, Index columns) {}

  /** Writes local derivatives at the workspace's point into {@link Space#ENTRIES}. */
  interface Writer {
    void write(Workspace workspace, boolean gaussNewton);
  }

  /** Returns the tape and the kernels of a plan. */
  static List<Curved> partsOf(Plan plan) {
    List<Curved> parts = new ArrayList<>(List.of(new TapeCurvature(plan.tape())));
    for (Kernel kernel : plan.kernels()) {
      parts.add(new KernelCurvature(kernel, plan.buffers()));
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

  /** Returns the writer that puts each link at the given slots. Either kind may be left out. */
  Writer writer(List<Index> slopeSlots, List<Index> secondSlots);
}
