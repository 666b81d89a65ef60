package dev.orthant.dsl.lower;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.Program;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An objective and its general rows, if it has any, as the engine's programs. */
record CompiledFunctions(Program objective, @Nullable ConstrainedProgram constrained) {
  static CompiledFunctions of(Graph graph, Node objective, List<RowFamily> rows) {
    return rows.isEmpty()
        ? new CompiledFunctions(Program.compile(graph, objective), null)
        : of(ConstrainedProgram.compile(graph, objective, rows));
  }

  private static CompiledFunctions of(ConstrainedProgram constrained) {
    return new CompiledFunctions(constrained.objective(), constrained);
  }

  /** The same programs with other numbers in some data nodes. */
  CompiledFunctions with(Map<Node, double[]> data) {
    return constrained == null
        ? new CompiledFunctions(objective.with(data), null)
        : of(constrained.with(data));
  }
}
