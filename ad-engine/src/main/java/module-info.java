/** The expression graph and its derivative sweeps. Only Orthant's own modules use it. */
@SuppressWarnings({"module", "requires-automatic"})
module dev.orthant.ad {
  requires commons.math3;
  requires static org.jspecify;

  exports dev.orthant.ad to
      dev.orthant;
  exports dev.orthant.ad.graph to
      dev.orthant;
  exports dev.orthant.ad.scalar to
      dev.orthant;
  exports dev.orthant.ad.sparse to
      dev.orthant;
}
