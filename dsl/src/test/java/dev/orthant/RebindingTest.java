package dev.orthant;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.dsl.script.ModelInstance;
import java.util.List;
import org.junit.jupiter.api.Test;

class RebindingTest {
  private final Model model =
      Model.parse(
              """
              param k default 1;
              param cap default 9;
              param w {1..2} default 1;
              table t;
              var x {1..2} <= cap;
              minimize sum {i in 1..2} w[i]*x[i]^2 + sum {r in t} (x[k] - r.y)^2;
              """)
          .withTable("t", column(1, 2));
  private final Problem problem = model.compile();

  private static Columns column(double... y) {
    return Columns.of("y", y);
  }

  private boolean recompiled(Problem changed) {
    return !instance(changed).sharesStructureWith(instance(problem));
  }

  private static ModelInstance instance(Problem problem) {
    return (ModelInstance) ((CompiledProblem) problem).instance;
  }

  @Test
  void onlyASetOrASubscriptCompilesAgain() {
    List<Problem> changed =
        List.of(
            problem.with("cap", 0.5),
            problem.with("w", new double[] {0, 3}),
            problem.withTable("t", column(5, 7)),
            problem.withBounds("x", 1, 1).withStart("x", 1),
            problem.with("k", 2),
            problem.withTable("t", column(1, 2, 3)));
    assertEquals(
        List.of(false, false, false, false, true, true),
        changed.stream().map(this::recompiled).toList());
  }

  @Test
  void aReboundProblemIsTheOneThatCompilingWouldGive() {
    double[] w = {0, 3};
    assertEquals(
        model.with("w", w).withTable("t", column(5, 7)).compile().solve().objective(),
        problem.with("w", w).withTable("t", column(5, 7)).solve().objective());
  }
}
