/** Orthant for Java programs. A program imports the package {@link dev.orthant} and no other. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.orthant {
  requires transitive commons.math3;
  requires dev.orthant.ad;
  requires dev.orthant.grammar;
  requires dev.orthant.solver;
  requires dev.orthant.tables;
  requires static org.jspecify;

  exports dev.orthant;
}
