package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import java.util.Optional;

/**
 * Sums of products of two arrays. Loops made for their shape do the work, and the same sums as a
 * plain kernel stand in when the sweep has to be careful.
 */
final class ProductStage implements Stage {
  private static final int FEWEST_TERMS = 512;
  private static final int FEWEST_SUMS = 16;

  private final Stage quick;
  private final KernelStage plain;

  private ProductStage(Stage quick, KernelStage plain) {
    this.quick = quick;
    this.plain = plain;
  }

  /** Recognises sums of equal length that fill the output. They may take some memo slots. */
  static Optional<Stage> of(
      Port left, Port right, Port output, Buffers buffers, int memoSlot, KernelStage plain) {
    int count = output.index().count();
    int sums = buffers.length(output.buffer());
    int depth = count / sums;
    if (count < FEWEST_TERMS || sums < FEWEST_SUMS || depth < 2 || depth * sums != count) {
      return Optional.empty();
    }
    boolean active = buffers.isActive(output.buffer());
    Segments a = Segments.of(left, depth, buffers, active);
    Segments b = Segments.of(right, depth, buffers, active);
    Segments out = Segments.of(output, depth, buffers, active);
    if (a == null || b == null || out == null || out.stride != 0 || !out.areDistinct()) {
      return Optional.empty();
    }
    MatrixShape shape = MatrixShape.of(a, b, out).orElse(null);
    Stage quick =
        shape == null ? new DotStage(a, b, out) : new MatrixStage(shape, a, b, out, memoSlot);
    return Optional.of(new ProductStage(quick, plain));
  }

  private Stage chosen(SweepMemory workspace) {
    return workspace.careful ? plain : quick;
  }

  @Override
  public void value(SweepMemory workspace) {
    chosen(workspace).value(workspace);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    chosen(workspace).adjoint(workspace);
  }

  @Override
  public void prepare(SweepMemory workspace) {
    chosen(workspace).prepare(workspace);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    chosen(workspace).tangent(workspace, prepared);
  }

  @Override
  public void product(SweepMemory workspace) {
    chosen(workspace).product(workspace);
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    chosen(workspace).diagonal(workspace);
  }

  @Override
  public boolean trace(Supports supports) {
    return quick.trace(supports);
  }

  @Override
  public boolean readsIntermediates() {
    return plain.readsIntermediates();
  }

  @Override
  public double productCost() {
    return quick.productCost();
  }
}
