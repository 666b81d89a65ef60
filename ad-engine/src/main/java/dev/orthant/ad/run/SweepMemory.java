package dev.orthant.ad.run;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.Interruption;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All the memory that one thread's sweeps of a plan change. Each array is made on first use. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would cost a cast and a check in every block.
public final class SweepMemory {
  private static final double[] NONE = {};
  private static final double[][] NO_ARRAYS = {};

  public final WorkerPool workers;
  public final ArrayPasses passes = new ArrayPasses();
  public final TapeState tape;

  /** Whether products are taken one by one so that zero wins over NaN, at some cost in speed. */
  public boolean careful;

  /** The values of the running routine's terms that do not vary. */
  double[] uniforms = NONE;

  /** Stops a long sweep if the caller has been interrupted since {@link #watchCaller}. */
  public final Runnable checkpoint = this::checkCaller;

  private @Nullable Thread caller;
  private final Buffers buffers;
  private final double[][][] arrays = new double[Space.values().length][][];

  /** For each space, the arrays that a sweep accumulates into. */
  private final double[][][] accumulators = new double[Space.values().length][][];

  final double[][][] memos;
  private final Block[] blocks;
  private final double[][] windows = new double[Schedule.MOST_CHUNKS][];

  public SweepMemory(
      Buffers buffers,
      Map<Node, double[]> data,
      TapeState tape,
      int memoCount,
      int longestKernel,
      int threads) {
    this.buffers = buffers;
    this.tape = tape;
    workers = new WorkerPool(Math.min(threads, Schedule.MOST_CHUNKS));
    memos = new double[memoCount][][];
    blocks = new Block[workers.size()];
    for (int worker = 0; worker < blocks.length; worker++) {
      blocks[worker] = new Block(this, longestKernel);
    }
    Arrays.fill(memos, NO_ARRAYS);
    Arrays.fill(windows, NONE);
    arrays[Space.ENTRIES.ordinal()] = new double[][] {NONE, NONE};
    allocate(Space.VALUE);
    for (int buffer = 0; buffer < buffers.count(); buffer++) {
      Node node = buffers.data(buffer);
      if (node != null) {
        bind(Space.VALUE, buffer, data.getOrDefault(node, node.numbers));
      }
    }
    allocate(Space.ADJOINT);
  }

  public double[] array(Space space, int buffer) {
    return arrays[space.ordinal()][buffer];
  }

  double[] array(Port port) {
    return array(port.space(), port.buffer());
  }

  /** Makes the sweeps use an array of the caller's. */
  public void bind(Space space, int buffer, double[] array) {
    arrays[space.ordinal()][buffer] = array;
  }

  /** Zeroes the computed buffers of a space, apart from the fixed adjoints of terminal ones. */
  public void clear(Space space) {
    if (arrays[space.ordinal()] == null) {
      allocate(space);
    }
    for (double[] array : accumulators[space.ordinal()]) {
      passes.zero(this, array);
    }
  }

  private void allocate(Space space) {
    double[][] all = new double[buffers.count()][];
    IntList cleared = new IntList();
    for (int buffer = 0; buffer < all.length; buffer++) {
      boolean wanted =
          space == Space.VALUE || buffers.isActive(buffer) || buffers.isTerminal(buffer);
      if (wanted && buffers.isComputed(buffer)) {
        all[buffer] = new double[buffers.length(buffer)];
        if (space != Space.ADJOINT || !buffers.isTerminal(buffer)) {
          cleared.add(buffer);
        }
      }
    }
    arrays[space.ordinal()] = all;
    accumulators[space.ordinal()] = new double[cleared.size()][];
    for (int k = 0; k < cleared.size(); k++) {
      accumulators[space.ordinal()][k] = all[cleared.get(k)];
    }
  }

  /** Returns arrays that a stage keeps between sweeps. It asks for the same shape each time. */
  public double[][] memo(int slot, int count, int length) {
    if (count == 0) {
      return NO_ARRAYS;
    }
    if (memos[slot].length == 0) {
      memos[slot] = new double[count][length];
    }
    return memos[slot];
  }

  /** Whether a stage has asked for its arrays before. */
  boolean hasMemo(int slot) {
    return memos[slot].length > 0;
  }

  public Block block(int worker) {
    return blocks[worker];
  }

  /** Returns an array of at least the given length in which one chunk gathers partial sums. */
  public double[] window(int chunk, int length) {
    if (windows[chunk].length < length) {
      windows[chunk] = new double[length];
    }
    return windows[chunk];
  }

  /**
   * Begins a call. One that is not cancellable, or starts out interrupted, runs to its end: a solve
   * that has been stopped still has a result to report.
   */
  public void watchCaller(boolean cancellable) {
    Thread current = Thread.currentThread();
    caller = cancellable && !current.isInterrupted() ? current : null;
  }

  private void checkCaller() {
    if (caller != null) {
      Interruption.check(caller);
    }
  }
}
