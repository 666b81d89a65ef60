package dev.orthant.dsl.nl;

/**
 * The problem that a file states. Nobody changes the arrays.
 *
 * @param objectives an expression of the forest for each
 * @param maximized for each objective, whether it is to be maximised
 * @param rows an expression of the forest for each
 * @param duals where the duals of the rows start
 */
@SuppressWarnings("ArrayRecordComponent")
record NlContents(
    Forest forest,
    Intervals bounds,
    double[] start,
    int[] objectives,
    boolean[] maximized,
    int[] rows,
    Intervals limits,
    double[] duals) {}
