package dev.orthant.ad.run;

import dev.orthant.ad.loops.Strides;
import java.util.Arrays;

/**
 * The passes over whole arrays that surround a sweep. Long arrays are split among the workers in
 * the same order as a kernel's chunks, so that each part stays in the cache of the core that uses
 * it.
 */
public final class ArrayPasses implements WorkerPool.Task {
  private static final int SHORTEST_SPLIT = 1 << 15;
  private static final int[] PARTS = {0, 1, 2, 3, 4, 5, 6, 7};
  private static final double[] NONE = {};

  private enum Pass {
    ZERO,
    FIND_NON_FINITE,
    COPY_CHANGES
  }

  private final boolean[] found = new boolean[PARTS.length];
  private Pass pass = Pass.ZERO;
  private double[] source = NONE;
  private double[] target = NONE;

  public void zero(SweepMemory workspace, double[] array) {
    split(workspace, Pass.ZERO, array, array);
  }

  /** Whether every element is finite, and their sum too. */
  public boolean isFinite(SweepMemory workspace, double[] array) {
    return !split(workspace, Pass.FIND_NON_FINITE, array, array);
  }

  /** Makes {@code to} equal {@code from}, and returns whether it differed. */
  public boolean copyChanges(SweepMemory workspace, double[] from, double[] to) {
    return split(workspace, Pass.COPY_CHANGES, from, to);
  }

  private boolean split(SweepMemory workspace, Pass wanted, double[] from, double[] to) {
    if (to.length < SHORTEST_SPLIT) {
      return run(wanted, from, to, 0, to.length);
    }
    pass = wanted;
    source = from;
    target = to;
    workspace.workers.run(this, workspace, PARTS);
    boolean any = false;
    for (boolean part : found) {
      any |= part;
    }
    return any;
  }

  @Override
  public void run(SweepMemory workspace, int worker, int part) {
    int start = (int) ((long) target.length * part / PARTS.length);
    int end = (int) ((long) target.length * (part + 1) / PARTS.length);
    found[part] = run(pass, source, target, start, end);
  }

  private static boolean run(Pass pass, double[] from, double[] to, int start, int end) {
    return switch (pass) {
      case ZERO -> {
        Strides.zero(to, start, end);
        yield false;
      }
      case FIND_NON_FINITE -> !Double.isFinite(Strides.sum(from, start, end - start));
      case COPY_CHANGES -> {
        boolean differs = !Arrays.equals(from, start, end, to, start, end);
        if (differs) {
          System.arraycopy(from, start, to, start, end - start);
        }
        yield differs;
      }
    };
  }
}
