package dev.orthant.ad.sparse;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.Routine;
import dev.orthant.ad.run.RoutineCompiler;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A kernel's gradient and Hessian by its own inputs, as entries for a sparse Hessian. */
final class KernelEntries implements LocalEntries {
  /** The second derivative by two inputs, exact and of Gauss and Newton. */
  private record Entry(int exact, int gaussNewton) {}

  private final Kernel kernel;
  private final Buffers buffers;
  private final IntList slopes = new IntList();
  private final List<Entry> seconds = new ArrayList<>();

  KernelEntries(Kernel kernel, Buffers buffers) {
    this.kernel = kernel;
    this.buffers = buffers;
  }

  @Override
  public List<Link> slopeLinks(int[] offsets) {
    List<Link> links = new ArrayList<>();
    if (buffers.isIntermediate(kernel.output.buffer())) {
      synchronized (kernel) {
        int[] gradient = kernel.gradient();
        List<Port> inputs = kernel.activePorts();
        for (int k = 0; k < gradient.length; k++) {
          if (!kernel.terms.isZero(gradient[k])) {
            slopes.add(gradient[k]);
            links.add(link(kernel.output, inputs.get(k), offsets));
          }
        }
      }
    }
    return links;
  }

  @Override
  public Optional<List<Link>> secondLinks(int[] offsets) {
    synchronized (kernel) {
      List<Port> inputs = kernel.activePorts();
      if (!kernel.hasAffordableHessian()) {
        return Optional.empty();
      }
      TermPool terms = kernel.terms;
      int[][] exact = kernel.hessian(false);
      int[][] model = kernel.hessian(true);
      List<Link> links = new ArrayList<>();
      for (int a = 0; a < exact.length; a++) {
        for (int b = a; b < exact.length; b++) {
          if (!terms.isZero(exact[a][b]) || !terms.isZero(model[a][b])) {
            int share = terms.constant(a == b ? 0.5 : 1);
            seconds.add(
                new Entry(terms.times(share, exact[a][b]), terms.times(share, model[a][b])));
            links.add(link(inputs.get(a), inputs.get(b), offsets));
          }
        }
      }
      return Optional.of(links);
    }
  }

  private static Link link(Port row, Port column, int[] offsets) {
    return new Link(
        row.index().shifted(offsets[row.buffer()]),
        column.index().shifted(offsets[column.buffer()]));
  }

  @Override
  public Writer writer(List<Index> slopeSlots, List<Index> secondSlots) {
    @Nullable Routine[] routines = new Routine[4];
    return (workspace, gaussNewton) -> {
      int place = (workspace.careful ? 2 : 0) + (gaussNewton ? 1 : 0);
      Routine routine = routines[place];
      if (routine == null) {
        routine = compile(slopeSlots, secondSlots, gaussNewton, workspace.careful);
        routines[place] = routine;
      }
      routine.run(workspace);
    };
  }

  private Routine compile(
      List<Index> slopeSlots, List<Index> secondSlots, boolean gaussNewton, boolean careful) {
    synchronized (kernel) {
      List<Store> stores = new ArrayList<>();
      for (int k = 0; k < slopeSlots.size(); k++) {
        Port port = new Port(Space.ENTRIES, Space.SLOPES, slopeSlots.get(k));
        stores.add(new Store(slopes.get(k), port));
      }
      for (int k = 0; k < secondSlots.size(); k++) {
        int term = gaussNewton ? seconds.get(k).gaussNewton : seconds.get(k).exact;
        if (!kernel.terms.isZero(term) && secondSlots.get(k).count() > 0) {
          stores.add(new Store(term, new Port(Space.ENTRIES, Space.SECONDS, secondSlots.get(k))));
        }
      }
      return RoutineCompiler.storing(kernel, stores, careful);
    }
  }
}
