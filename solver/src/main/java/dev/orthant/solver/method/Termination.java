package dev.orthant.solver.method;

import dev.orthant.solver.optimality.Cause;
import dev.orthant.solver.optimality.Verdict;
import dev.orthant.solver.problem.Point;

/**
 * How and where the {@link MainLoop} ended.
 *
 * @param point the certified point, or else the best one seen
 * @param roundingLimited how many gradient components passed only against their rounding error
 * @param curvature what the oracle showed
 * @param variable the variable that runs away, is flat or is furthest from stationary, or −1
 */
public record Termination(
    Cause cause,
    Point point,
    int roundingLimited,
    Verdict.Certified curvature,
    int variable,
    long iterations) {}
