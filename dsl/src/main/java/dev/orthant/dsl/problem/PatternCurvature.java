package dev.orthant.dsl.problem;

import dev.orthant.ad.sparse.HessianPattern;
import dev.orthant.solver.Curvature;
import java.util.Optional;
import java.util.function.Supplier;

/** A matrix with the structure of one of the engine's Hessians, as the solver wants it. */
abstract class PatternCurvature implements Curvature {
  private final Supplier<Optional<HessianPattern>> search;
  private final double productCost;

  PatternCurvature(Supplier<Optional<HessianPattern>> search, double productCost) {
    this.search = search;
    this.productCost = productCost;
  }

  /** The engine looks for the pattern when it is first asked, and keeps it. */
  final Optional<HessianPattern> pattern() {
    return Interruptible.pattern(search);
  }

  @Override
  public double entriesCost() {
    Optional<HessianPattern> pattern = pattern();
    return pattern.isPresent() ? pattern.get().entriesCost() : Double.POSITIVE_INFINITY;
  }

  @Override
  public double productCost() {
    return productCost;
  }

  @Override
  public int[] columnStarts() {
    return pattern().orElseThrow().columnStarts();
  }

  @Override
  public int[] rows() {
    return pattern().orElseThrow().rows();
  }
}
