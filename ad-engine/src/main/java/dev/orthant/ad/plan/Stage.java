package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.run.SweepMemory;

/** One step of a {@link Plan}. Each method adds to the buffers that it writes. */
sealed interface Stage
    permits KernelStage, ProductStage, MatrixStage, DotStage, RecurrenceStage, TapeStage {
  /** Forwards: writes values. */
  void value(SweepMemory workspace);

  /** Backwards: writes the adjoints of the inputs. */
  void adjoint(SweepMemory workspace);

  /** Keeps what products need of the point, once the values and adjoints are complete. */
  default void prepare(SweepMemory workspace) {}

  /** Does both {@link #adjoint} and {@link #prepare}, once this stage's own adjoint is complete. */
  default void adjointAndPrepare(SweepMemory workspace) {
    adjoint(workspace);
    prepare(workspace);
  }

  /** Forwards: writes tangents. Without {@link #prepare}, it works from the values alone. */
  void tangent(SweepMemory workspace, boolean prepared);

  /** Backwards: writes the {@link Space#PRODUCT} of the inputs. */
  void product(SweepMemory workspace);

  /** As {@link #product}, where the first at a point does whatever {@link #prepare} has left. */
  default void product(SweepMemory workspace, Plan.Turn turn) {
    product(workspace);
  }

  /**
   * Backwards: writes the inputs' own curvatures d into {@link Space#PRODUCT}, by the rule dⱼ +=
   * (∂ⱼφᵢ)²·dᵢ + aᵢ·∂ⱼ∂ⱼφᵢ. That leaves out every pair of different paths from one variable.
   */
  void diagonal(SweepMemory workspace);

  /** Forwards: writes supports, and returns false if {@link #diagonal} may leave something out. */
  boolean trace(Supports supports);

  /** Whether this writes a terminal buffer. */
  default boolean isTerminal() {
    return false;
  }

  /** Whether its adjoints may flow anywhere but to the variables. */
  default boolean readsIntermediates() {
    return true;
  }

  /** Does both {@link #value} and {@link #adjoint}, which only a terminal stage can. */
  default void valueAndAdjoint(SweepMemory workspace) {
    value(workspace);
    adjoint(workspace);
  }

  /** Returns the estimated operations in {@link #tangent} and {@link #product} together. */
  double productCost();
}
