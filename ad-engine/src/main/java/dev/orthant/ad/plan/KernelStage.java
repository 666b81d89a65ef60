package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.Routine;
import dev.orthant.ad.run.RoutineCompiler;
import dev.orthant.ad.run.SweepMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Kernel} block by block. Nothing inside the kernel is stored between the value and
 * the adjoint sweep, since computing it again in cache is cheaper. For products, what depends only
 * on the point is kept, so that a repeated product only multiplies and adds.
 */
final class KernelStage implements Stage {
  private enum Sweep {
    VALUE,
    ADJOINT,
    VALUE_AND_ADJOINT,
    PREPARE,
    ADJOINT_AND_PREPARE,
    TANGENT,
    PREPARED_TANGENT,
    PRODUCT,
    PREPARE_AND_PRODUCT,
    LONE_PRODUCT,
    DIAGONAL
  }

  private static final int SWEEPS = Sweep.values().length;

  private final Kernel kernel;
  private final Buffers buffers;
  private final int memoSlot;
  private final boolean readsIntermediates;

  /** Quick ones, then careful ones. Each is immutable, so threads may read them without a lock. */
  private final @Nullable Routine[] routines = new Routine[2 * SWEEPS];

  KernelStage(Kernel kernel, Buffers buffers, int memoSlot) {
    this.kernel = kernel;
    this.buffers = buffers;
    this.memoSlot = memoSlot;
    boolean any = false;
    for (Port port : kernel.activePorts()) {
      any |= port.buffer() != Buffers.VARIABLES;
    }
    readsIntermediates = any;
  }

  @Override
  public void value(SweepMemory workspace) {
    run(Sweep.VALUE, workspace);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    run(Sweep.ADJOINT, workspace);
  }

  @Override
  public void valueAndAdjoint(SweepMemory workspace) {
    run(Sweep.VALUE_AND_ADJOINT, workspace);
  }

  @Override
  public void prepare(SweepMemory workspace) {
    if (!preparesLate()) {
      run(Sweep.PREPARE, workspace);
    }
  }

  /** A kernel with no part in the earlier sweeps of a product needs only one pass for the first. */
  private boolean preparesLate() {
    return isTerminal() && !readsIntermediates;
  }

  @Override
  public void adjointAndPrepare(SweepMemory workspace) {
    run(Sweep.ADJOINT_AND_PREPARE, workspace);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    run(prepared ? Sweep.PREPARED_TANGENT : Sweep.TANGENT, workspace);
  }

  @Override
  public void product(SweepMemory workspace) {
    run(Sweep.PRODUCT, workspace);
  }

  @Override
  public void product(SweepMemory workspace, Plan.Turn turn) {
    Sweep first = turn == Plan.Turn.LONE ? Sweep.LONE_PRODUCT : Sweep.PREPARE_AND_PRODUCT;
    run(turn != Plan.Turn.LATER && preparesLate() ? first : Sweep.PRODUCT, workspace);
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    run(Sweep.DIAGONAL, workspace);
  }

  @Override
  public boolean trace(Supports supports) {
    synchronized (kernel) {
      if (!kernel.hasAffordableHessian()) {
        return false;
      }
      KernelPaths paths = new KernelPaths(kernel, supports);
      if (buffers.isIntermediate(kernel.output.buffer())) {
        paths.linkOutput();
      }
      return paths.hasPlainCurvature(buffers);
    }
  }

  @Override
  public boolean isTerminal() {
    return buffers.isTerminal(kernel.output.buffer());
  }

  @Override
  public boolean readsIntermediates() {
    return readsIntermediates;
  }

  @Override
  public double productCost() {
    int sweeps = isTerminal() ? 1 : buffers.isActive(kernel.output.buffer()) ? 2 : 0;
    return (double) kernel.count() * kernel.size() * sweeps;
  }

  @SuppressWarnings("EnumOrdinal") // A plain array can be read without a lock.
  private void run(Sweep sweep, SweepMemory workspace) {
    int place = sweep.ordinal() + (workspace.careful ? SWEEPS : 0);
    Routine routine = routines[place];
    if (routine == null) {
      synchronized (kernel) {
        routine = compile(sweep, workspace.careful);
      }
      routines[place] = routine;
    }
    routine.run(workspace);
  }

  private Routine compile(Sweep sweep, boolean careful) {
    return switch (sweep) {
      case VALUE -> RoutineCompiler.storing(kernel, kernel.value(), careful);
      case ADJOINT -> RoutineCompiler.storing(kernel, kernel.pullBack(Space.ADJOINT), careful);
      case VALUE_AND_ADJOINT ->
          RoutineCompiler.storing(
              kernel, both(kernel.value(), kernel.pullBack(Space.ADJOINT)), careful);
      case TANGENT -> RoutineCompiler.storing(kernel, kernel.tangent(), careful);
      case PREPARE -> RoutineCompiler.keeping(kernel, List.of(), careful, kept(), memoSlot);
      case ADJOINT_AND_PREPARE ->
          RoutineCompiler.keeping(
              kernel, kernel.pullBack(Space.ADJOINT), careful, kept(), memoSlot);
      case PREPARED_TANGENT ->
          RoutineCompiler.storing(kernel, kernel.tangent(), careful, kept(), memoSlot);
      case PRODUCT ->
          RoutineCompiler.storing(kernel, kernel.product(isTerminal()), careful, kept(), memoSlot);
      case PREPARE_AND_PRODUCT ->
          RoutineCompiler.keeping(kernel, kernel.product(true), careful, kept(), memoSlot);
      case LONE_PRODUCT ->
          RoutineCompiler.keeping(
              kernel, kernel.product(true), careful, kept(), RoutineCompiler.NOWHERE);
      case DIAGONAL -> RoutineCompiler.storing(kernel, kernel.diagonal(isTerminal()), careful);
    };
  }

  private int[] kept() {
    List<Store> forwards = isTerminal() ? List.of() : kernel.tangent();
    return kernel.pointTerms(both(forwards, kernel.product(isTerminal())));
  }

  private static List<Store> both(List<Store> first, List<Store> second) {
    List<Store> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
