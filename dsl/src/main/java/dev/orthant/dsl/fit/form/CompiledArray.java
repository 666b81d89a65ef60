package dev.orthant.dsl.fit.form;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.ConstraintSweeps;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.dsl.lower.Lowering;
import java.util.List;

/** An array function that the engine evaluates. */
final class CompiledArray implements ArrayFunction {
  private final int size;
  private final ConstraintSweeps sweeps;

  CompiledArray(Node node, int size, Lowering model) {
    this.size = size;
    Graph graph = model.graph();
    List<RowFamily> rows = List.of(new RowFamily(node, size));
    sweeps = ConstrainedProgram.compile(graph, graph.constant(0), rows).newConstraintSweeps(1);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double[] values(double[] x) {
    double[] values = new double[size];
    sweeps.values(x, values);
    return values;
  }

  @Override
  public double[] slopes(double[] x, double[] direction) {
    double[] slopes = new double[size];
    sweeps.jacobianTimes(x, direction, slopes);
    return slopes;
  }
}
