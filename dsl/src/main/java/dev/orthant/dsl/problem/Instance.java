package dev.orthant.dsl.problem;

import dev.orthant.grammar.source.Diagnostic;
import java.nio.file.Path;
import java.util.List;

/** A {@link Formulation}, with what only its source can say about it. It is immutable. */
public interface Instance {
  Formulation formulation();

  /** What reading and compiling found doubtful but not wrong. */
  List<Diagnostic> warnings();

  /** What the {@code option} commands of the source have set, in order. */
  default List<StatedOption> options() {
    return List.of();
  }

  /** Every file that the problem was made from. */
  List<Path> files();

  /** One value, at a point, of a name that is not a variable: a defined variable, say. */
  double value(String name, List<?> subscripts, double[] point);

  /** Every value of a name at a point, in a new array. */
  double[] values(String name, double[] point);

  /**
   * Traces a value or a derivative that is not finite to its operation.
   *
   * @param row a general row, or -1 for the objective
   * @param variable the entry of the gradient that is not finite, or -1 if the value is not
   * @param place such as "at the starting point"
   */
  Diagnostic diagnose(double[] point, int row, int variable, String place);
}
