package dev.orthant.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TracerTest {
  private final Graph graph = new Graph(30);
  private final double[] x = new double[30];

  private Program sumOf(Node body) {
    Arrays.fill(x, 1);
    return Program.compile(graph, graph.sum(body, new int[] {0, 30}));
  }

  @Test
  void aNaNIsTracedToItsOperationAndElement() {
    Node log = graph.apply(Operator.LOG, graph.variables(), "the log");
    Program program = sumOf(graph.apply(Operator.EXP, log, "the exp"));
    assertTrue(program.traceValue(x).isEmpty());
    x[17] = -0.25;
    assertEquals(
        new Fault("the log", 17, "log", List.of(-0.25), Double.NaN, List.of(17)),
        program.traceValue(x).orElseThrow());
  }

  @Test
  void anInfiniteSlopeIsTracedToo() {
    Program program = sumOf(graph.apply(Operator.SQRT, graph.variables(), "the root"));
    x[4] = 0;
    Fault fault = program.traceGradient(x, 4).orElseThrow();
    assertEquals(List.of("the root", 4), List.of(fault.origin(), fault.element()));
  }

  @Test
  void theBranchNotTakenIsNotBlamed() {
    Node all = graph.variables();
    Node positive = graph.apply(Operator.GREATER, all, graph.constant(0), null);
    Node log = graph.apply(Operator.LOG, all, "the log");
    Node inverse = graph.apply(Operator.DIVIDE, graph.constant(1), all, "the quotient");
    Program program = sumOf(graph.select(positive, log, inverse));
    x[2] = -1;
    x[9] = 0;
    Fault fault = program.traceValue(x).orElseThrow();
    assertEquals(List.of("the quotient", 9), List.of(fault.origin(), fault.element()));
  }
}
