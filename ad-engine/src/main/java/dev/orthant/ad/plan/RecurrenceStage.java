package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Intercept;
import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.StepOrder;
import dev.orthant.ad.run.Routine;
import dev.orthant.ad.run.RoutineCompiler;
import dev.orthant.ad.run.SweepMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves s = F(s, u), where F is some kernels that read the buffer which they write. With L = ∂F/∂s
 * and B = ∂F/∂u, the derivatives are
 *
 * <pre>
 *   tangents:  ṡ = (I − L)⁻¹·B·u̇
 *   adjoints:  λ = (I − L′)⁻¹·aₛ,          aᵤ += B′λ
 *   products:  μ = (I − L′)⁻¹·(pₛ + cₛ),   pᵤ += B′μ + cᵤ,   where c = ∇²(λ′F)·(ṡ, u̇)
 * </pre>
 *
 * <p>So only the values and the triangular solves go step by step. The rest runs over all steps at
 * once, as any kernel does. Where F is b + L·s, the values too are a triangular solve.
 */
final class RecurrenceStage implements Stage {
  private enum Sweep {
    INTERCEPT,
    SLOPES,
    ADJOINT,
    TANGENT,
    PREPARE,
    PREPARED_TANGENT,
    CURVATURE,
    PRODUCT
  }

  private static final int SWEEPS = Sweep.values().length;

  /** The operations that an entry of L takes as long as, in the two solves of a product. */
  private static final int COST_OF_ENTRY = 16;

  private final int state;
  private final List<Kernel> kernels;
  private final StepOrder order;
  private final Feedback feedback;

  /** The stores of b for each kernel, if all are affine. */
  private final List<List<Store>> intercepts = new ArrayList<>();

  /** Made on first use. */
  private @Nullable StepLoop loop;

  /** The memo of the slopes. That of each kernel follows. */
  private final int memoSlot;

  /** For each kernel, the quick routines and then the careful ones. */
  private final @Nullable Routine[] routines;

  RecurrenceStage(int state, List<Kernel> kernels, StepOrder order, int memoSlot) {
    this.state = state;
    this.kernels = kernels;
    this.order = order;
    for (Kernel kernel : kernels) {
      Intercept.of(kernel).ifPresent(intercepts::add);
    }
    this.feedback = new Feedback(kernels, order);
    this.memoSlot = memoSlot;
    this.routines = new Routine[2 * SWEEPS * kernels.size()];
  }

  @Override
  public void value(SweepMemory workspace) {
    if (solvesForValues(workspace)) {
      run(Sweep.INTERCEPT, workspace);
      computeSlopes(workspace);
      feedback.solve(slopes(workspace), workspace.array(Space.VALUE, state), false);
    } else {
      loop().run(workspace);
    }
  }

  private boolean solvesForValues(SweepMemory workspace) {
    return intercepts.size() == kernels.size() && !workspace.careful;
  }

  private synchronized StepLoop loop() {
    if (loop == null) {
      loop = new StepLoop(state, kernels, order);
    }
    return loop;
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    if (!solvesForValues(workspace)) {
      computeSlopes(workspace);
    }
    feedback.solveTransposed(
        slopes(workspace), workspace.array(Space.ADJOINT, state), workspace.careful);
    run(Sweep.ADJOINT, workspace);
  }

  @Override
  public void prepare(SweepMemory workspace) {
    run(Sweep.PREPARE, workspace);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    if (!prepared && !solvesForValues(workspace)) {
      computeSlopes(workspace);
    }
    run(prepared ? Sweep.PREPARED_TANGENT : Sweep.TANGENT, workspace);
    feedback.solve(slopes(workspace), workspace.array(Space.TANGENT, state), workspace.careful);
  }

  @Override
  public void product(SweepMemory workspace) {
    run(Sweep.CURVATURE, workspace);
    feedback.solveTransposed(
        slopes(workspace), workspace.array(Space.PRODUCT, state), workspace.careful);
    run(Sweep.PRODUCT, workspace);
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    throw new IllegalStateException("a recurrence has no sweep for the diagonal");
  }

  /** A parameter reaches a state through every earlier step. */
  @Override
  public boolean trace(Supports supports) {
    return false;
  }

  @Override
  public double productCost() {
    double cost = (double) COST_OF_ENTRY * feedback.entries();
    for (Kernel kernel : kernels) {
      cost += 2.0 * kernel.count() * kernel.size();
    }
    return cost;
  }

  private double[] slopes(SweepMemory workspace) {
    return workspace.memo(memoSlot, 1, feedback.entries())[0];
  }

  private void computeSlopes(SweepMemory workspace) {
    workspace.passes.zero(workspace, slopes(workspace));
    workspace.bind(Space.ENTRIES, Space.SLOPES, slopes(workspace));
    run(Sweep.SLOPES, workspace);
  }

  @SuppressWarnings("EnumOrdinal") // A plain array can be read without a lock.
  private void run(Sweep sweep, SweepMemory workspace) {
    for (int p = 0; p < kernels.size(); p++) {
      int place = (2 * p + (workspace.careful ? 1 : 0)) * SWEEPS + sweep.ordinal();
      Routine routine = routines[place];
      if (routine == null) {
        synchronized (kernels.get(p)) {
          routine = compile(sweep, p, workspace.careful);
        }
        routines[place] = routine;
      }
      routine.run(workspace);
    }
  }

  private Routine compile(Sweep sweep, int p, boolean careful) {
    Kernel kernel = kernels.get(p);
    int slot = memoSlot + 1 + p;
    return switch (sweep) {
      case INTERCEPT -> RoutineCompiler.storing(kernel, intercepts.get(p), careful);
      case SLOPES -> RoutineCompiler.storing(kernel, feedback.stores.get(p), careful);
      case ADJOINT -> RoutineCompiler.storing(kernel, kernel.pullBack(Space.ADJOINT), careful);
      case TANGENT -> RoutineCompiler.storing(kernel, kernel.tangent(), careful);
      case PREPARE -> RoutineCompiler.keeping(kernel, List.of(), careful, kept(kernel), slot);
      case PREPARED_TANGENT ->
          RoutineCompiler.storing(kernel, kernel.tangent(), careful, kept(kernel), slot);
      case CURVATURE ->
          RoutineCompiler.storing(kernel, kernel.product(true), careful, kept(kernel), slot);
      case PRODUCT ->
          RoutineCompiler.storing(
              kernel, kernel.pullBack(Space.PRODUCT), careful, kept(kernel), slot);
    };
  }

  private static int[] kept(Kernel kernel) {
    List<Store> stores = new ArrayList<>(kernel.tangent());
    stores.addAll(kernel.product(true));
    stores.addAll(kernel.pullBack(Space.PRODUCT));
    return kernel.pointTerms(stores);
  }
}
