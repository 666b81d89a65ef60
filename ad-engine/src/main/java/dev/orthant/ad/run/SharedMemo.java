package dev.orthant.ad.run;

import dev.orthant.ad.derive.Space;
import org.jspecify.annotations.Nullable;

/**
 * A memo that depends on one array of data alone. It is filled once, and every workspace that has
 * the same array then reads it, so a further solve or start needs neither the time nor the memory.
 */
public final class SharedMemo {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Filled(double[] data, double[][] arrays) {}

  private final int slot;
  private final int buffer;
  private volatile @Nullable Filled latest;

  /** Takes the memo's slot, and the buffer of the data. */
  public SharedMemo(int slot, int buffer) {
    this.slot = slot;
    this.buffer = buffer;
  }

  /** Gives a workspace the memo if that is known for its data, and returns whether it has it. */
  public boolean lendTo(SweepMemory workspace) {
    Filled filled = latest;
    if (filled != null && filled.data == data(workspace) && !workspace.hasMemo(slot)) {
      workspace.memos[slot] = filled.arrays;
    }
    return workspace.hasMemo(slot);
  }

  /** Takes the memo from a workspace that has filled it, and will not write to it again. */
  public void takeFrom(SweepMemory workspace) {
    latest = new Filled(data(workspace), workspace.memos[slot]);
  }

  private double[] data(SweepMemory workspace) {
    return workspace.array(Space.VALUE, buffer);
  }
}
