package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Nests sums, conditions, slices, defs and defined variables at random, and holds the vectorised
 * evaluation and the graph to plain loops that take one term at a time.
 */
class RandomModelsTest {
  private static final int N = 12;
  private static final double STEP = 1e-6;

  private static final String DECLARATIONS =
      """
      param g default 1;
      param p {i in 0..11} := g*cos(i);
      param q {i in 0..11, j in 0..11} := g + (i - j)/8;
      set E := {i in 0..11, j in 0..11: (i + 2*j) mod 5 = 0};
      var pad;
      var x {i in 0..11} := sin(i + 1);
      var y {i in 0..11} = p[i]*x[11-i]^2;
      var run {i in 0..11} = x[i] + if i > 0 then run[i-1]/2;
      def mix(a, b) = sum {k in 0..2} (if k = 1 then a*b else a/4);
      """;

  /** The dummies by depth, the variables, and the param g. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(int[] dummies, double[] x, double g) {}

  private record Formula(String text, ToDoubleFunction<Point> meaning) {
    double at(Point point) {
      return meaning.applyAsDouble(point);
    }
  }

  @Property(tries = 300, seed = "1")
  void bothEvaluationsAgreeWithPlainLoops(@ForAll long seed) {
    Formula formula = reduction(new Random(seed), 0, 4);
    String text = DECLARATIONS + "minimize f: " + formula.text + ";";
    ModelInstance model = Models.compile(text);
    double[] x = Arrays.copyOfRange(model.formulation().variables().clippedStart(), 1, N + 1);
    Point point = new Point(new int[8], x, 1);
    double expected = formula.at(point);
    double scale = 1 + Math.abs(expected);
    assertEquals(expected, Models.value(model), 1e-10 * scale, text);
    assertEquals(
        expected,
        model.value("f", List.of(), model.formulation().variables().clippedStart()),
        1e-10 * scale,
        text);

    ModelInstance rebound = model.rebind(model.script().with("g", new Binding.Scalar(0.5)));
    assertEquals(
        formula.at(new Point(new int[8], x, 0.5)), Models.value(rebound), 1e-10 * scale, text);

    int k = Math.floorMod(seed, N);
    x[k] += STEP;
    double ahead = formula.at(point);
    x[k] -= 2 * STEP;
    double slope = (ahead - formula.at(point)) / (2 * STEP);
    assertEquals(slope, Models.gradient(model)[k + 1], 1e-5 * (scale + Math.abs(slope)), text);
  }

  /** A whole number from 0 to 11. */
  private static Formula subscript(Random random, int dummies) {
    int constant = random.nextInt(N);
    if (dummies == 0 || random.nextInt(6) == 0) {
      return new Formula(String.valueOf(constant), point -> constant);
    }
    int d = random.nextInt(dummies);
    return switch (random.nextInt(4)) {
      case 0 -> new Formula("(11 - i" + d + ")", point -> 11 - point.dummies[d]);
      case 1 ->
          new Formula(
              "((5*i" + d + " + " + constant + ") mod 12)",
              point -> (5 * point.dummies[d] + constant) % N);
      default -> new Formula("i" + d, point -> point.dummies[d]);
    };
  }

  private static Formula leaf(Random random, int dummies) {
    Formula i = subscript(random, dummies);
    Formula j = subscript(random, dummies);
    return switch (random.nextInt(7)) {
      case 0 -> new Formula(i.text + "/8", point -> i.at(point) / 8);
      case 1 -> new Formula("p[" + i.text + "]", point -> point.g * Math.cos(i.at(point)));
      case 2 ->
          new Formula(
              "q[" + i.text + "," + j.text + "]",
              point -> point.g + (i.at(point) - j.at(point)) / 8);
      case 3 ->
          new Formula(
              "y[" + i.text + "]",
              point ->
                  point.g * Math.cos(i.at(point)) * Math.pow(point.x[11 - (int) i.at(point)], 2));
      case 4 -> new Formula("run[" + i.text + "]", point -> run(point.x, (int) i.at(point)));
      default -> new Formula("x[" + i.text + "]", point -> point.x[(int) i.at(point)]);
    };
  }

  private static double run(double[] x, int i) {
    return x[i] + (i > 0 ? run(x, i - 1) / 2 : 0);
  }

  private static Formula formula(Random random, int dummies, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(10);
    if (kind == 0 || (kind < 4 && dummies < 3)) {
      return kind == 0 ? leaf(random, dummies) : reduction(random, dummies, depth);
    }
    Formula a = formula(random, dummies, depth - 1);
    Formula b = formula(random, dummies, depth - 1);
    Formula i = subscript(random, dummies);
    Formula j = subscript(random, dummies);
    String branches = " then " + a.text + " else " + b.text + ")";
    return switch (kind) {
      case 4 ->
          new Formula(
              "(if " + i.text + " < " + j.text + branches,
              point -> i.at(point) < j.at(point) ? a.at(point) : b.at(point));
      case 5 ->
          new Formula(
              "(if x[" + i.text + "] > 0" + branches,
              point -> point.x[(int) i.at(point)] > 0 ? a.at(point) : b.at(point));
      case 6 ->
          new Formula(
              "mix(" + a.text + ", " + b.text + ")", point -> a.at(point) * (b.at(point) + 0.5));
      case 7 ->
          new Formula("(" + a.text + " - " + b.text + ")", point -> a.at(point) - b.at(point));
      case 8 -> new Formula("atan(" + a.text + ")", point -> Math.atan(a.at(point)));
      default ->
          new Formula("((" + a.text + ")*(" + b.text + "))", point -> a.at(point) * b.at(point));
    };
  }

  /** An indexing for the next dummy; its meaning is 1 where that dummy is a member. */
  private static Formula indexing(Random random, int d) {
    String name = "i" + d;
    Formula i = subscript(random, d);
    Formula j = subscript(random, d);
    return switch (random.nextInt(7)) {
      case 0 ->
          members(
              name + " in " + i.text + ".." + j.text,
              d,
              (point, k) -> i.at(point) <= k && k <= j.at(point));
      case 1 ->
          members(name + " in 0..11: " + name + " <> " + i.text, d, (point, k) -> k != i.at(point));
      case 2 ->
          members(
              "(0 + " + i.text + ", " + name + ") in E",
              d,
              (point, k) -> (i.at(point) + 2 * k) % 5 == 0);
      case 3 ->
          members(
              name + " in {" + i.text + ", " + j.text + "}",
              d,
              (point, k) -> k == i.at(point) || k == j.at(point));
      case 4 ->
          members(
              name + " in " + i.text + " div 2.." + i.text + " div 2 + 2",
              d,
              (point, k) -> Math.abs(k - 1 - Math.floor(i.at(point) / 2)) <= 1);
      case 5 -> members(name + " in 9..1 by -4", d, (point, k) -> k % 4 == 1);
      default -> members(name + " in 0..11", d, (point, k) -> true);
    };
  }

  private static Formula members(String text, int dummy, BiPredicate<Point, Integer> test) {
    return new Formula("{" + text + "}", point -> test.test(point, point.dummies[dummy]) ? 1 : 0);
  }

  private static Formula reduction(Random random, int dummies, int depth) {
    Formula set = indexing(random, dummies);
    Formula body = formula(random, dummies + 1, depth - 1);
    boolean product = random.nextInt(5) == 0;
    return new Formula(
        product
            ? "(prod " + set.text + " (1 + atan(" + body.text + ")/8))"
            : "(sum " + set.text + " (" + body.text + "))",
        point -> {
          double result = product ? 1 : 0;
          for (int k = 0; k < N; k++) {
            point.dummies[dummies] = k;
            if (set.at(point) != 0) {
              result =
                  product ? result * (1 + Math.atan(body.at(point)) / 8) : result + body.at(point);
            }
          }
          return result;
        });
  }
}
