package dev.orthant.ad.run;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import java.util.List;

/** Straight-line code over {@link Block blocks} of terms: one sweep of one kernel. */
public final class Routine implements WorkerPool.Task {
  /** The stage's slot in {@link SweepMemory#memo}, and how many arrays it keeps for each block. */
  record Memo(int slot, int arrays) {
    static final Memo NONE = new Memo(0, 0);
  }

  /** A kernel with fewer blocks ends soon enough, and is never cancelled. */
  private static final int BLOCKS_BETWEEN_CHECKS = 1024;

  private final int count;
  private final Instruction[] code;
  private final int registers;
  private final Uniforms uniforms;
  private final Port[] loads;
  private final Port[] stores;
  private final Memo memo;
  private final Schedule schedule;

  Routine(
      Kernel kernel,
      List<Instruction> code,
      int registers,
      Uniforms uniforms,
      List<Port> stores,
      Memo memo) {
    this.count = kernel.count();
    this.code = code.toArray(new Instruction[0]);
    this.registers = registers;
    this.uniforms = uniforms;
    this.loads = kernel.ports.toArray(new Port[0]);
    this.stores = stores.toArray(new Port[0]);
    this.memo = memo;
    this.schedule = new Schedule(count, kernel.cost(), stores);
  }

  public void run(SweepMemory workspace) {
    if (code.length == 0) {
      return;
    }
    uniforms.evaluate(workspace);
    kept(workspace); // Made here on first use, before the workers share it.
    for (int[] phase : schedule.phases) {
      workspace.workers.run(this, workspace, phase);
    }
    schedule.mergeWindows(workspace);
  }

  private double[][] kept(SweepMemory workspace) {
    int arrays = Block.countFor(count) * memo.arrays;
    return workspace.memo(memo.slot, arrays, Block.capacity(count));
  }

  @Override
  public void run(SweepMemory workspace, int worker, int chunk) {
    Block block = workspace.block(worker);
    block.reserve(registers);
    block.routine = this;
    block.chunk = chunk;
    block.window = schedule.openWindows(workspace, chunk);
    block.kept = kept(workspace);
    for (int b = schedule.firstBlock(chunk), end = schedule.firstBlock(chunk + 1); b < end; b++) {
      if ((b + 1) % BLOCKS_BETWEEN_CHECKS == 0) {
        workspace.checkpoint.run();
      }
      block.from = b * Block.LONGEST;
      block.length = Math.min(Block.LONGEST, count - block.from);
      block.firstKept = b * memo.arrays;
      for (Instruction instruction : code) {
        instruction.form().run(instruction, block);
      }
    }
  }

  void load(int number, Block block, double[] out) {
    Port port = loads[number];
    port.index().gather(block.workspace.array(port), block.from, block.length, out);
  }

  void store(int number, Block block, double scale, double[] terms) {
    Port port = stores[number];
    boolean windowed = schedule.isWindowed(number);
    double[] target = windowed ? block.window : block.workspace.array(port);
    int shift = windowed ? schedule.shift(number, block.chunk) : 0;
    port.index().scatter(scale, terms, block.from, block.length, target, shift, block.spare);
  }
}
