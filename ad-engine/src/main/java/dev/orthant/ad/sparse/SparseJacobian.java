package dev.orthant.ad.sparse;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.sparse.LocalEntries.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The Jacobian of a plan's output by the variables, as a sparse matrix. Threads may share it.
 *
 * <p>The stages list their local slopes, and an {@link Accumulation} multiplies them out. Forwards,
 * each element carries the variables that it depends on, which suits a recurrence in a few
 * parameters. Backwards, each carries the outputs that depend on it, which suits one dense row such
 * as a variance. Both are tried under a growing budget, and the first to finish is kept.
 */
public final class SparseJacobian {
  private static final long FIRST_STEPS_PER_SLOPE = 4;

  /** One thread's numbers. */
  public final class Assembly {
    private final double[] slopes = new double[slopeCount];
    private final double[] accumulated = new double[accumulation.sources.length];
    private final double[] sums = new double[accumulation.sourceCount];

    /** Writes the entries in the order of the pattern, once the tape is differentiated. */
    public void entries(SweepMemory workspace, double[] entries) {
      workspace.passes.zero(workspace, slopes);
      workspace.bind(Space.ENTRIES, Space.SLOPES, slopes);
      for (LocalEntries.Writer writer : writers) {
        writer.write(workspace, false);
      }
      accumulation.evaluate(slopes, accumulated, sums);
      for (int k = 0; k < places.length; k++) {
        entries[k] = accumulated[places[k]];
      }
    }
  }

  public final SparsePattern pattern;

  private final Accumulation accumulation;
  private final int slopeCount;
  private final List<LocalEntries.Writer> writers = new ArrayList<>();

  /** Where the accumulation holds each entry of the pattern. */
  private final int[] places;

  /** One way through the local slopes: from the elements that it starts at to those it wants. */
  private record Direction(
      boolean backwards, List<List<Link>> links, SparsePattern slopes, Index from, Index to) {
    static Direction of(boolean backwards, List<List<Link>> links, int size, Index from, Index to) {
      List<Link> all = new ArrayList<>();
      for (List<Link> ofPart : links) {
        all.addAll(ofPart);
      }
      return new Direction(backwards, links, new SparsePattern(size, all, false), from, to);
    }

    Direction reversed() {
      List<List<Link>> transposed = new ArrayList<>();
      for (List<Link> ofPart : links) {
        List<Link> turned = new ArrayList<>(ofPart);
        turned.replaceAll(link -> new Link(link.columns(), link.rows()));
        transposed.add(turned);
      }
      return of(!backwards, transposed, slopes.size(), to, from);
    }

    Optional<Accumulation> accumulate(long budget) {
      BitSet wanted = new BitSet();
      wanted.set(to.at(0), to.at(0) + to.count());
      return Accumulation.of(from.at(0), from.count(), slopes, wanted, budget);
    }
  }

  private SparseJacobian(List<LocalEntries> parts, Direction direction, Accumulation accumulation) {
    this.accumulation = accumulation;
    this.slopeCount = direction.slopes.columns.length;
    for (int p = 0; p < parts.size(); p++) {
      writers.add(parts.get(p).writer(direction.slopes.slots(direction.links.get(p)), List.of()));
    }
    IntList triples = new IntList();
    for (int t = 0; t < direction.to.count(); t++) {
      int element = direction.to.at(t);
      for (int k = accumulation.start[element]; k < accumulation.end[element]; k++) {
        int source = accumulation.sources[k];
        SparseView.add(
            triples, direction.backwards ? source : t, direction.backwards ? t : source, k);
      }
    }
    Index outputs = direction.backwards ? direction.from : direction.to;
    SparseView byRows = new SparseView(outputs.count(), triples);
    pattern = new SparsePattern(byRows.starts, byRows.columns);
    places = byRows.sources;
  }

  /** Finds the structure, unless it has too many entries. */
  public static Optional<SparseJacobian> of(Plan plan) {
    Buffers buffers = plan.buffers();
    int[] offsets = buffers.offsets();
    List<LocalEntries> parts = LocalEntries.partsOf(plan);
    List<List<Link>> links = new ArrayList<>();
    long listed = 0;
    for (LocalEntries part : parts) {
      links.add(part.slopeLinks(offsets));
      listed += SparsePattern.listed(links.get(links.size() - 1));
    }
    if (listed > SparsePattern.MOST_ENTRIES) {
      return Optional.empty();
    }
    Index variables = Index.strided(0, 1, buffers.length(Buffers.VARIABLES));
    Index outputs = Index.strided(offsets[plan.output()], 1, buffers.length(plan.output()));
    int elements = offsets[buffers.count()] + plan.tape().elements();
    List<Direction> directions = new ArrayList<>();
    directions.add(Direction.of(false, links, elements, variables, outputs));
    for (long steps = FIRST_STEPS_PER_SLOPE * (listed + 1); ; steps *= 4) {
      for (int d = 0; d < 2; d++) {
        if (d == directions.size()) {
          directions.add(directions.get(0).reversed());
        }
        Optional<Accumulation> found =
            directions.get(d).accumulate(Math.min(steps, SparsePattern.MOST_ENTRIES));
        if (found.isPresent()) {
          return Optional.of(new SparseJacobian(parts, directions.get(d), found.get()));
        }
      }
      if (steps >= SparsePattern.MOST_ENTRIES) {
        return Optional.empty();
      }
    }
  }
}
