package dev.orthant.solver.problem;

/**
 * What the caller asks of a solve, whichever the method.
 *
 * @param tolerance ε
 * @param maxIterations the most steps
 * @param seed the seed of every random choice
 * @param warmStart whether the start is the answer to a similar problem
 * @param failureProbability δ, the chance allowed for a false Lanczos certificate
 * @param threads the most threads for a factor
 */
public record LoopOptions(
    double tolerance,
    long maxIterations,
    long seed,
    boolean warmStart,
    double failureProbability,
    int threads) {}
