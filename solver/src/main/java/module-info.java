/** LBNCG, a second-order minimiser for smooth functions with bounds and constraints. */
@SuppressWarnings("requires-transitive-automatic") // Commons Math 3 has no module descriptor.
module dev.orthant.solver {
  requires transitive commons.math3;
  requires static org.jspecify;

  exports dev.orthant.solver;
}
