package dev.orthant.solver.optimality;

import dev.orthant.solver.problem.Point;

/**
 * A point that passes the first-order test.
 *
 * @param roundingLimited how many components passed only against their rounding error
 */
public record Candidate(Point point, int roundingLimited) {}
