package dev.orthant.ad.sparse;

import dev.orthant.ad.graph.Index;
import dev.orthant.ad.plan.Plan;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.sparse.LocalEntries.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a program's Hessian, found from its graph. Threads may share it.
 *
 * <p>Each stage lists its local second derivatives, weighted by adjoints, as a sparse matrix W
 * between elements. Where those elements are all variables, W is the Hessian. Otherwise the Hessian
 * is J′·W·J, whose diagonal stays cheap even when the whole is too dense to form.
 */
public final class HessianPattern {
  /** Finding the Jacobian may take this many steps, and some more for each local slope. */
  private static final long JACOBIAN_STEPS = 4_000_000;

  private static final long JACOBIAN_STEPS_PER_SLOPE = 8;

  /** A part of the plan, and the entries of the local slopes and of W that its links add to. */
  private record Placed(LocalEntries part, List<Index> slopeSlots, List<Index> secondSlots) {}

  final int dimension;
  final SparsePattern seconds;
  final int slopeCount;
  final @Nullable Accumulation jacobian;

  private final List<Placed> parts;
  private final double entriesCost;
  private @Nullable Congruence congruence;
  private @Nullable CongruenceDiagonal diagonal;
  private List<LocalEntries.Writer> entryWriters = List.of();
  private List<LocalEntries.Writer> diagonalWriters = List.of();

  private HessianPattern(
      Plan plan,
      SparsePattern seconds,
      int slopeCount,
      @Nullable Accumulation jacobian,
      List<Placed> parts) {
    this.dimension = plan.buffers().length(Buffers.VARIABLES);
    this.seconds = seconds;
    this.slopeCount = slopeCount;
    this.jacobian = jacobian;
    this.parts = parts;
    double chain = jacobian == null ? 0 : Congruence.cost(dimension, seconds, jacobian);
    boolean tooLarge = Math.min(chain, 0.5 * dimension * dimension) > SparsePattern.MOST_ENTRIES;
    double local = 2 * plan.productCost() + 4.0 * (seconds.columns.length + slopeCount);
    this.entriesCost = tooLarge ? Double.POSITIVE_INFINITY : local + 4 * chain;
  }

  public static Optional<HessianPattern> of(Plan plan) {
    int dimension = plan.buffers().length(Buffers.VARIABLES);
    int[] offsets = plan.buffers().offsets();
    List<LocalEntries> parts = LocalEntries.partsOf(plan);
    Index variables = Index.strided(0, 1, dimension);
    List<Link> allSeconds = new ArrayList<>(List.of(new Link(variables, variables)));
    List<List<Link>> secondLinks = new ArrayList<>();
    for (LocalEntries part : parts) {
      Optional<List<Link>> links = part.secondLinks(offsets);
      if (links.isEmpty()) {
        return Optional.empty();
      }
      secondLinks.add(links.get());
      allSeconds.addAll(links.get());
    }
    boolean direct = linksOnlyVariables(allSeconds, dimension);
    List<Link> allSlopes = new ArrayList<>();
    List<List<Link>> slopeLinks = new ArrayList<>();
    for (LocalEntries part : parts) {
      List<Link> links = direct ? List.of() : part.slopeLinks(offsets);
      slopeLinks.add(links);
      allSlopes.addAll(links);
    }
    if (SparsePattern.listed(allSeconds) + SparsePattern.listed(allSlopes)
        > SparsePattern.MOST_ENTRIES) {
      return Optional.empty();
    }

    int elements = direct ? dimension : offsets[offsets.length - 1] + plan.tape().elements();
    SparsePattern seconds = new SparsePattern(elements, allSeconds, true);
    SparsePattern slopes = new SparsePattern(direct ? 0 : elements, allSlopes, false);
    long steps = JACOBIAN_STEPS + JACOBIAN_STEPS_PER_SLOPE * slopes.columns.length;
    Optional<Accumulation> jacobian =
        direct
            ? Optional.empty()
            : Accumulation.of(
                0,
                dimension,
                slopes,
                touched(seconds),
                Math.min(steps, SparsePattern.MOST_ENTRIES));
    if (!direct && jacobian.isEmpty()) {
      return Optional.empty();
    }
    List<Placed> placed = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      placed.add(
          new Placed(
              parts.get(p), slopes.slots(slopeLinks.get(p)), seconds.slots(secondLinks.get(p))));
    }
    return Optional.of(
        new HessianPattern(plan, seconds, slopes.columns.length, jacobian.orElse(null), placed));
  }

  private static boolean linksOnlyVariables(List<Link> links, int dimension) {
    for (Link link : links) {
      int count = link.rows().count();
      if (count > 0
          && link.rows().span(0, count).hull(link.columns().span(0, count)).highest()
              >= dimension) {
        return false;
      }
    }
    return true;
  }

  private static BitSet touched(SparsePattern seconds) {
    BitSet touched = new BitSet(seconds.size());
    for (int row = 0; row < seconds.size(); row++) {
      for (int k = seconds.starts[row]; k < seconds.starts[row + 1]; k++) {
        touched.set(row);
        touched.set(seconds.columns[k]);
      }
    }
    return touched;
  }

  /**
   * Returns the estimated operations in assembling the entries, or infinity if the matrix is too
   * large to form. Only the diagonal can be had then.
   */
  public double entriesCost() {
    return entriesCost;
  }

  /** Returns where each column of the lower triangle starts, then the count. Do not change it. */
  public int[] columnStarts() {
    return lowerTriangle().starts;
  }

  /** Returns the row of each entry, ascending from the diagonal in a column. Do not change it. */
  public int[] rows() {
    return lowerTriangle().columns;
  }

  private SparsePattern lowerTriangle() {
    return jacobian == null ? seconds : congruence().result;
  }

  synchronized Congruence congruence() {
    if (Double.isInfinite(entriesCost)) {
      throw new IllegalStateException("the Hessian is too large to form");
    }
    if (congruence == null) {
      congruence = new Congruence(dimension, seconds, Objects.requireNonNull(jacobian));
    }
    return congruence;
  }

  synchronized CongruenceDiagonal diagonal() {
    if (diagonal == null) {
      diagonal = new CongruenceDiagonal(seconds, Objects.requireNonNull(jacobian));
    }
    return diagonal;
  }

  /** Returns the writers of all the local derivatives. */
  synchronized List<LocalEntries.Writer> entryWriters() {
    if (entryWriters.isEmpty()) {
      entryWriters = writers(null);
    }
    return entryWriters;
  }

  /** Returns writers that leave out the links which the diagonal does not need. */
  synchronized List<LocalEntries.Writer> diagonalWriters() {
    if (diagonalWriters.isEmpty()) {
      BitSet needed = jacobian == null ? new BitSet() : diagonal().needed;
      for (int v = 0; jacobian == null && v < dimension; v++) {
        needed.set(seconds.starts[v]);
      }
      diagonalWriters = writers(needed);
    }
    return diagonalWriters;
  }

  private List<LocalEntries.Writer> writers(@Nullable BitSet needed) {
    List<LocalEntries.Writer> writers = new ArrayList<>();
    for (Placed placed : parts) {
      List<Index> kept = new ArrayList<>();
      for (Index slots : placed.secondSlots) {
        kept.add(needed == null || meets(slots, needed) ? slots : Index.of());
      }
      writers.add(placed.part.writer(placed.slopeSlots, kept));
    }
    return writers;
  }

  private static boolean meets(Index slots, BitSet needed) {
    for (int slot :
        slots.isUniform() && slots.count() > 0 ? new int[] {slots.at(0)} : slots.positions()) {
      if (needed.get(slot)) {
        return true;
      }
    }
    return false;
  }
}
