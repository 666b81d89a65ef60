package dev.orthant.dsl.nl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvexKinksTest {
  @TempDir Path folder;

  private Problem compile(String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve("m.nl"), text)).compile();
  }

  private Solution solve(String text) throws IOException {
    Problem problem = compile(text);
    assertEquals(List.of(), problem.warnings());
    Solution solution = problem.solve();
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution;
  }

  /** Some squares' distances from the one variable, as the operands of a list. */
  private static String distances(int count) {
    StringBuilder list = new StringBuilder().append(count);
    for (int i = 1; i <= count; i++) {
      list.append(",o15,o1,v0,n").append(i * i);
    }
    return list.toString();
  }

  @ParameterizedTest
  @CsvSource({"o54, 3, 4", "o54, 11, 36", "o12, 3, 5", "o12, 11, 61"})
  void shortAndLongListsAreSolvedExactly(String opcode, int count, double x) throws IOException {
    String list = opcode + "," + distances(count);
    assertEquals(x, solve(NlText.unconstrained(1, 0, "O0 0," + list)).point()[0], 1e-7);
    assertEquals(x, solve(NlText.unconstrained(1, 0, "O0 1,o3," + list + ",n-2")).point()[0], 1e-7);
  }

  /** Maximises x + 2y subject to d ≤ 1, where the defined variable d is |x| + |y|. */
  @Test
  void aRowKeepsItsDual() throws IOException {
    String body = "V2 0 0,o0,o15,v0,o15,v1,C0,v2,O0 1,o0,v0,o2,n2,v1,r,1 1,b,3,3";
    Solution solution = solve(NlText.header(2, 1, 1) + NlText.lines(body));
    assertArrayEquals(new double[] {0, 1}, solution.point(), 1e-8);
    assertEquals(1, solution.rows().size());
    assertEquals(2, solution.rows().get(0).dual(), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"O0 1,o15,v0", "O0 0,o11,2,v0,n1", "O0 0,o41,o15,v0", "O0 0,o2,v0,o15,v0"})
  void otherUsesKeepTheirWarning(String objective) throws IOException {
    Problem problem = compile(NlText.unconstrained(1, 0, objective));
    assertTrue(problem.warnings().get(0).message().contains("may not be smooth"));
  }
}
