package dev.orthant.ad.run;

/**
 * The terms that one worker is at, and its registers for them. A register r ≥ 0 is the worker's own
 * scratch; a register ~k is the k-th array that the stage keeps for this block between sweeps.
 */
@SuppressWarnings("NullAway.Init") // A routine sets the fields before it runs an instruction.
public final class Block {
  /** The most terms in a block: a kernel's live arrays then stay in the first-level cache. */
  public static final int LONGEST = 512;

  final SweepMemory workspace;

  /** Arrays that any one loop may use. */
  double[] spare;

  double[] otherSpare;

  Routine routine;
  int chunk;
  int from;
  int length;
  double[] window;
  double[][] kept;
  int firstKept;

  private final int capacity;
  private double[][] scratch = {};

  Block(SweepMemory workspace, int longestKernel) {
    this.workspace = workspace;
    this.capacity = capacity(longestKernel);
  }

  /** Returns the number of blocks that hold this many terms. */
  public static int countFor(int terms) {
    return (terms + LONGEST - 1) / LONGEST;
  }

  /**
   * Returns the length of an array for one block of this many terms. With its header of 16 bytes it
   * fills whole cache lines, so arrays that are made together lie alike in them. The JIT aligns one
   * array of a loop, and then no vector of the others straddles two lines.
   */
  public static int capacity(int terms) {
    return (Math.min(LONGEST, terms) + 9) / 8 * 8 - 2;
  }

  /**
   * Returns at least {@code count} scratch registers, whose contents are undefined. They are made
   * anew with the spares, since a loop takes twice as long over arrays that were made apart.
   */
  public double[][] reserve(int count) {
    if (scratch.length < count + 2) {
      scratch = new double[count + 2][capacity];
      spare = scratch[count];
      otherSpare = scratch[count + 1];
    }
    return scratch;
  }

  double alpha(Instruction instruction) {
    return workspace.uniforms[instruction.alpha()];
  }

  double beta(Instruction instruction) {
    return workspace.uniforms[instruction.beta()];
  }

  double[] in(Instruction instruction, int k) {
    return register(instruction.in()[k]);
  }

  double[] out(Instruction instruction) {
    return register(instruction.out());
  }

  private double[] register(int number) {
    return number >= 0 ? scratch[number] : kept[firstKept + ~number];
  }
}
