package dev.orthant.dsl.nl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.Evaluator;
import dev.orthant.Model;
import dev.orthant.Problem;
import dev.orthant.ad.graph.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rolling up changes no number, and leaves a graph whose size does not grow with the file's. */
class RerollingTest {
  private static final int VARIABLES = 12;
  private static final int DEFINED = 24;
  private static final int ROWS = 30;

  /** Each has a value at any argument: its form in a file, and then in the language. */
  private static final List<String> OPERATIONS =
      List.of(
          "o0,%s,%s | (%s + %s)",
          "o1,%s,%s | (%s - %s)",
          "o2,%s,%s | (%s * %s)",
          "o16,%s | (-%s)",
          "o3,%s,o45,o41,%s | (%s / cosh(sin(%s)))",
          "o5,o46,%s,n3 | (cos(%s)^3)",
          "o5,o44,o49,%s,o37,%s | (exp(atan(%s))^tanh(%s))",
          "o15,%s | abs(%s)",
          "o43,o45,o50,%s | log(cosh(asinh(%s)))",
          "o42,o0,n2,o41,%s | log10(2 + sin(%s))",
          "o39,o0,n2,o41,%s | sqrt(2 + sin(%s))",
          "o38,o41,%s | tan(sin(%s))",
          "o40,o46,%s | sinh(cos(%s))",
          "o47,o3,o41,%s,n2 | atanh(sin(%s)/2)",
          "o51,o3,o41,%s,n2 | asin(sin(%s)/2)",
          "o53,o3,o41,%s,n2 | acos(sin(%s)/2)",
          "o52,o0,n3,o41,%s | acosh(3 + sin(%s))",
          "o48,%s,o0,n2,o46,%s | atan2(%s, 2 + cos(%s))",
          "o35,o22,%s,n0.123,%s,%s | (if %s < 0.123 then %s else %s)");

  /** One expression in both notations. */
  private record Twin(String nl, String opt) {}

  @TempDir Path folder;
  private final Random random = new Random(1);
  private int defined;

  /** A random form, each use of which has other numbers and other variables. */
  private Supplier<Twin> form(int depth) {
    int choice = random.nextInt(depth == 0 ? 3 : 12);
    if (choice < 3) {
      return () -> leaf(choice);
    } else if (choice < 5) {
      List<Supplier<Twin>> kinds = List.of(form(depth - 1), form(depth - 1));
      int list = Math.max(0, random.nextInt(5) - 2);
      return () -> list(list, 2 + random.nextInt(14), kinds);
    }
    String[] notations = OPERATIONS.get(random.nextInt(OPERATIONS.size())).split(" \\| ", -1);
    List<Supplier<Twin>> operands = new ArrayList<>();
    notations[0].chars().filter(c -> c == '%').forEach(c -> operands.add(form(depth - 1)));
    return () -> {
      List<Twin> twins = operands.stream().map(Supplier::get).toList();
      return new Twin(
          notations[0].formatted(twins.stream().map(Twin::nl).toArray()),
          notations[1].formatted(twins.stream().map(Twin::opt).toArray()));
    };
  }

  private Twin leaf(int kind) {
    if (kind == 0) {
      double number = random.nextBoolean() ? random.nextInt(3) - 1 : random.nextGaussian();
      return new Twin("n" + number, "(" + number + ")");
    }
    int index = random.nextInt(VARIABLES + (kind == 1 ? 0 : defined));
    return new Twin("v" + index, "v" + index);
  }

  private Twin list(int kind, int length, List<Supplier<Twin>> forms) {
    StringJoiner nl =
        new StringJoiner(",", List.of("o54,", "o11,", "o12,").get(kind) + length + ",", "");
    StringJoiner opt =
        new StringJoiner(kind == 0 ? " + " : ", ", List.of("(", "min(", "max(").get(kind), ")");
    for (int k = 0; k < length; k++) {
      Twin term = forms.get(random.nextInt(forms.size())).get();
      double shift = kind == 0 ? 0 : random.nextDouble(); // A tie has no one derivative.
      nl.add(kind == 0 ? term.nl : "o0," + term.nl + ",n" + shift);
      opt.add(kind == 0 ? term.opt : term.opt + " + " + shift);
    }
    return new Twin(nl.toString(), opt.toString());
  }

  @Test
  void aFileAndItsModelHaveTheSameDerivatives() throws IOException {
    for (int trial = 0; trial < 40; trial++) {
      StringBuilder nl = new StringBuilder();
      StringBuilder opt = new StringBuilder();
      for (int i = 0; i < VARIABLES; i++) {
        opt.append("var v" + i + ";\n");
      }
      Supplier<Twin> definition = form(1);
      for (defined = 0; defined < DEFINED; defined++) {
        Twin twin = definition.get();
        nl.append("V" + (VARIABLES + defined) + " 1 0,3 0.5,o41," + twin.nl + ",");
        opt.append("var v" + (VARIABLES + defined) + " = sin(" + twin.opt + ") + 0.5*v3;\n");
      }
      List<Supplier<Twin>> forms = List.of(form(2), form(2));
      for (int row = 0; row < ROWS; row++) {
        Twin twin = forms.get(row % 2).get();
        nl.append("C" + row + ",o0,o77,v0," + twin.nl + ",J" + row + " 2,1 " + row + ",2 -1,");
        opt.append("c" + row + ": v0^2 + " + twin.opt + " + " + row + "*v1 - v2 <= 0;\n");
      }
      Twin objective = list(0, 40, List.of(form(2), form(3)));
      nl.append(
          "O0 0," + objective.nl + ",r" + ",1 0".repeat(ROWS) + ",b" + ",3".repeat(VARIABLES));
      Problem read = compile(NlText.header(VARIABLES, ROWS, DEFINED) + NlText.lines(nl.toString()));
      Problem written = Model.parse(opt + "minimize f: " + objective.opt + ";").compile();
      long seed = random.nextLong();
      assertArrayEquals(measure(written, "c", 0, seed), measure(read, "_scon[", 1, seed), 1e-8);
    }
  }

  /** The objective's value, gradient and product, each row's excess, and a mix of their slopes. */
  private static double[] measure(Problem problem, String prefix, int first, long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(VARIABLES, -1, 1).toArray();
    double[] direction = random.doubles(VARIABLES, -1, 1).toArray();
    double[][] parts = {
      new double[1],
      new double[VARIABLES],
      new double[VARIABLES],
      new double[VARIABLES],
      new double[ROWS]
    };
    Evaluator evaluator = problem.newEvaluator();
    parts[0][0] = evaluator.gradient(x, parts[1]);
    evaluator.hessianTimes(x, direction, parts[2]);
    double[] values = new double[ROWS];
    double[] weights = new double[ROWS];
    evaluator.constraints(x, values);
    for (int k = 0; k < ROWS; k++) {
      String name = problem.constraintNames().get(k);
      int row = Integer.parseInt(name.replace(prefix, "").replace("]", "")) - first;
      parts[4][row] = values[k] - problem.constraintUpperLimits()[k];
      weights[k] = Math.sin(row);
    }
    evaluator.jacobianTransposeTimes(x, weights, parts[3]);
    double[] all = Arrays.stream(parts).flatMapToDouble(DoubleStream::of).toArray();
    assertTrue(DoubleStream.of(all).allMatch(Double::isFinite));
    return all;
  }

  private Problem compile(String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve("m.nl"), text)).compile();
  }

  /** A fit in which each term has a defined variable, which has a long sum of its own. */
  private int nodesOfAFit(int terms) throws IOException {
    StringBuilder body = new StringBuilder();
    StringBuilder sum = new StringBuilder("O0 0,o54," + terms);
    for (int t = 0; t < terms; t++) {
      int length = 9 + t % 3;
      body.append("V" + (VARIABLES + t) + " 0 0,o37,o54," + length + ",v0,o16,v1,");
      for (int j = 2; j < length; j++) {
        body.append("o2,n" + random.nextDouble() + ",v" + j + ",");
      }
      sum.append(",o5,o0,v" + (VARIABLES + t) + ",n" + random.nextDouble() + ",n2");
    }
    String text = NlText.unconstrained(VARIABLES, terms, body.append(sum).toString());
    NlContents contents =
        NlFile.read(Files.writeString(folder.resolve("m.nl"), text), Long.MAX_VALUE).contents;
    Graph graph = new Graph(VARIABLES);
    new Rerolling(contents.forest(), graph, new ConvexKinks(contents, 0), null)
        .roll(contents.objectives()[0]);
    return graph.size();
  }

  @Test
  void theGraphDoesNotGrowWithTheTerms() throws IOException {
    assertEquals(nodesOfAFit(50), nodesOfAFit(2000));
    assertTrue(nodesOfAFit(50) < 20);
  }

  @Test
  void depthCostsNoStack() throws IOException {
    int depth = 30_000;
    StringBuilder chain = new StringBuilder();
    for (int k = 1; k <= depth; k++) {
      chain.append("V" + k + " 0 0,o3,o0,v" + (k - 1) + ",v" + (k - 1) + ",n2,");
    }
    assertSlope(1, depth, chain + "O0 0,v" + depth);
    assertSlope(depth + 1, 0, "O0 0," + "o0,".repeat(depth) + "v0,".repeat(depth) + "v0");
    assertSlope(depth + 1, 0, "O0 0," + "o0,v0,".repeat(depth) + "v0");
    assertSlope(1 - depth, 0, "O0 0," + "o1,".repeat(depth) + "v0,".repeat(depth) + "v0");
  }

  private void assertSlope(double slope, int definitions, String body) throws IOException {
    double[] gradient = new double[1];
    compile(NlText.unconstrained(1, definitions, body))
        .newEvaluator()
        .gradient(new double[] {1}, gradient);
    assertEquals(slope, gradient[0]);
  }
}
