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

  final int dimension;
  final SparsePattern seconds;
  final int slopeCount;
  final @Nullable Accumulation jacobian;
  final LocalEntries.Writer[] writers;

  private final double productCost;
  private final double entriesCost;
  private @Nullable Congruence congruence;

  private HessianPattern(
      Plan plan,
      SparsePattern seconds,
      int slopeCount,
      @Nullable Accumulation jacobian,
      LocalEntries.Writer[] writers) {
    this.dimension = plan.buffers().length(Buffers.VARIABLES);
    this.seconds = seconds;
    this.slopeCount = slopeCount;
    this.jacobian = jacobian;
    this.writers = writers;
    this.productCost = plan.productCost();
    double chain = jacobian == null ? 0 : Congruence.cost(dimension, seconds, jacobian);
    boolean tooLarge = Math.min(chain, 0.5 * dimension * dimension) > SparsePattern.MOST_ENTRIES;
    double local = 2 * productCost + 4.0 * (seconds.columns.length + slopeCount);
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
    LocalEntries.Writer[] writers = new LocalEntries.Writer[parts.size()];
    for (int p = 0; p < writers.length; p++) {
      writers[p] =
          parts.get(p).writer(slopes.slots(slopeLinks.get(p)), seconds.slots(secondLinks.get(p)));
    }
    return Optional.of(
        new HessianPattern(plan, seconds, slopes.columns.length, jacobian.orElse(null), writers));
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

  /** Returns the estimated operations in one Hessian-vector product. */
  public double productCost() {
    return productCost;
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
}
