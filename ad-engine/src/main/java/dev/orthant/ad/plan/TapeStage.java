package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.derive.TapeEdges;
import dev.orthant.ad.loops.SpecialFunctions;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.scalar.ScalarCode;
import dev.orthant.ad.scalar.TermPool;

/** The stretch of the {@link Tape} between two stages that work on blocks. */
public final class TapeStage implements Stage {
  private final TapeEdges edges;
  private final int firstEdge;
  private final int endEdge;
  private final ScalarCode code;
  private final Transfers imports;
  private final Transfers exports;
  private final Transfers activeImports;
  private final Transfers activeExports;

  TapeStage(
      TapeBuilder.Stretch stretch,
      TermPool terms,
      Buffers buffers,
      TapeEdges edges,
      ScalarCode code) {
    this.edges = edges;
    this.firstEdge = edges.firstEdge[stretch.firstTerm()];
    this.endEdge = edges.firstEdge[stretch.endTerm()];
    this.code = code;
    this.imports = stretch.imports();
    this.exports = stretch.exports();
    this.activeImports = imports.active(terms, buffers::isTerminal);
    this.activeExports = exports.active(terms, buffer -> !buffers.isActive(buffer));
  }

  public Transfers activeImports() {
    return activeImports;
  }

  public Transfers activeExports() {
    return activeExports;
  }

  @Override
  public void value(SweepMemory workspace) {
    double[] values = workspace.tape.values;
    imports.read(workspace, Space.VALUE, values);
    code.run(values);
    exports.addToBuffers(workspace, Space.VALUE, values);
  }

  @Override
  public void adjoint(SweepMemory workspace) {
    pullBack(workspace, Space.ADJOINT, workspace.tape.adjoints);
  }

  @Override
  public void tangent(SweepMemory workspace, boolean prepared) {
    double[] values = workspace.tape.values;
    double[] tangents = workspace.tape.tangents;
    activeImports.read(workspace, Space.TANGENT, tangents);
    for (int e = firstEdge; e < endEdge; e++) {
      tangents[edges.to[e]] +=
          SpecialFunctions.scale(values[edges.slope[e]], tangents[edges.from[e]]);
    }
    activeExports.addToBuffers(workspace, Space.TANGENT, tangents);
  }

  @Override
  public void product(SweepMemory workspace) {
    pullBack(workspace, Space.PRODUCT, workspace.tape.products);
  }

  private void pullBack(SweepMemory workspace, Space space, double[] sums) {
    double[] values = workspace.tape.values;
    activeExports.addToTerms(workspace, space, sums);
    for (int e = endEdge - 1; e >= firstEdge; e--) {
      sums[edges.from[e]] += SpecialFunctions.scale(values[edges.slope[e]], sums[edges.to[e]]);
    }
    activeImports.addToBuffers(workspace, space, sums);
  }

  @Override
  public void diagonal(SweepMemory workspace) {
    double[] values = workspace.tape.values;
    double[] sums = workspace.tape.products;
    activeExports.addToTerms(workspace, Space.PRODUCT, sums);
    for (int e = endEdge - 1; e >= firstEdge; e--) {
      double slope = values[edges.slope[e]];
      sums[edges.from[e]] += SpecialFunctions.scale(slope * slope, sums[edges.to[e]]);
    }
    activeImports.addToBuffers(workspace, Space.PRODUCT, sums);
  }

  /** The tape's second derivatives are left to {@link Tape#hasPlainCurvature}. */
  @Override
  public boolean trace(Supports supports) {
    for (int k = 0; k < activeImports.count(); k++) {
      supports.link(supports.term(activeImports.term(k)), activeImports.element(k, supports));
    }
    for (int e = firstEdge; e < endEdge; e++) {
      supports.link(supports.term(edges.to[e]), supports.term(edges.from[e]));
    }
    for (int k = 0; k < activeExports.count(); k++) {
      supports.link(activeExports.element(k, supports), supports.term(activeExports.term(k)));
    }
    return true;
  }

  @Override
  public double productCost() {
    return 16.0 * (endEdge - firstEdge + activeImports.count() + activeExports.count());
  }
}
