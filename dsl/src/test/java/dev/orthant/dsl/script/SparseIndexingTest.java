package dev.orthant.dsl.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A condition that picks a few pairs from a product is looked up, and picks the same pairs. */
class SparseIndexingTest {
  private static final String NETWORK =
      """
      set N := 1..n;
      set SHUFFLED := setof {i in N} (i*7) mod n + 1;
      set ARC := setof {i in N, k in 1..3} (i, (i*7 + k*k) mod n + 1);
      set OUT {i in N} := setof {(i, j) in ARC} j;
      set TRIPLE := setof {(i, j) in ARC} (j, i mod 3, i);
      param tail {a in N} := (a*a) mod n + 1;
      param at {a in N} := ((a*11) mod n)/10;
      param label {a in N} symbolic := 'n' & tail[a];
      """;

  private static final List<String> SPARSE_TESTS =
      List.of(
          "(i, j) in ARC",
          "(j, i) in ARC",
          "(i + 1, j - 1) in ARC",
          "(j, 1, i) in TRIPLE",
          "j in OUT[i]",
          "j in i-1..i+1",
          "j = i + 1",
          "i = j - 2",
          "i + j = n",
          "2*j - i = 3",
          "tail[j] = i",
          "label[j] = 'n' & i",
          "abs(i - j) <= 2",
          "abs(at[i] - at[j]) <= 0.1",
          "i - 1 <= j <= i + 1",
          "(at[j] > at[i] - 0.3 and at[j] < at[i])",
          "(i > 1 and tail[i - 1] = j)");

  private static final List<String> DENSE_TESTS =
      List.of("i <> j", "j > i", "i mod 2", "j mod 3 = 0", "i*j < 90", "label[j] < label[i]");

  /** A cap that is far below the square of the nodes. */
  private static String runLarge(String text) {
    ScriptOptions capped = new ScriptOptions(FileAccess.NONE, Map.of(), 400_000, null);
    return Models.run(new Environment(capped), "param n := 2000;" + NETWORK + text);
  }

  private static String condition(Random random, int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      List<String> tests = random.nextInt(4) == 0 ? DENSE_TESTS : SPARSE_TESTS;
      return tests.get(random.nextInt(tests.size()));
    }
    String operator = random.nextBoolean() ? " and " : " or ";
    return "(" + condition(random, depth - 1) + operator + condition(random, depth - 1) + ")";
  }

  @Property(tries = 150, seed = "1")
  void aSearchFindsWhatTryingEveryPairFindsInTheSameOrder(@ForAll long seed) {
    Random random = new Random(seed);
    String sets =
        List.of(
                "i in N, j in N",
                "j in SHUFFLED, i in N",
                "i in N, j in i..n",
                "i in N, 1..2, j in N")
            .get(random.nextInt(4));
    String test = condition(random, 2);
    String model = "param n := 20;" + NETWORK + "{" + sets + ": %s};";
    assertEquals(
        Models.run(model.formatted("not not " + test)), Models.run(model.formatted(test)), test);
  }

  @Test
  void everySparseTestCostsLittleInASumAndInALoop() {
    for (String test : SPARSE_TESTS) {
      String[] counts =
          runLarge(
                  """
                  sum {i in N} sum {j in N: %1$s} 1;
                  param total default 0;
                  for {i in N} let total := total + card({j in N: %1$s});
                  total;
                  """
                      .formatted(test))
              .split(" ", -1);
      assertEquals(counts[0], counts[1], test);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum {i in N, j in N: (i, j) in ARC} 1;",
        "sum {(i, j) in N cross N: (i, j) in ARC} 1;",
        "sum {j in N} sum {(i, j) in ARC} 1;",
        "sum {k in N} sum {(i, j) in ARC: j = k} 1;",
        "sum {i in N} sum {j in N} if (i, j) in ARC then 1;",
        "sum {i in N, j in N, k in 0..2: (i, k, j) in TRIPLE} 1;",
        "3*card({i in N: exists {j in N} (i, j) in ARC});",
        "set S {i in N} := {j in N: (j, i) in ARC}; sum {i in N} card(S[i]);",
        "param c default 0; for {i in N} let c := c + sum {(i, j) in ARC} 1; c;",
        "set S default {}; for {i in 1..6000} let S := S union {2*i}; card(S);",
        "set S default {}; for {i in 1..6000} let S := {2*i} union S; card(S);",
        "set S dimen 2 default {}; for {(i, j) in ARC} let S := S union {(j, i)}; card(S);",
        "set S {N} default {}; for {(i, j) in ARC} let S[j] := S[j] union {i};"
            + " sum {j in N} card(S[j]);"
      })
  void theCostFollowsTheArcs(String text) {
    assertEquals("6000", runLarge(text));
  }

  @Test
  void anIndexIsNotUsedAfterItsKeysChange() {
    assertEquals(
        "0 1 2",
        Models.run(
            """
            param p {1..100} default 0;
            for {i in 1..3} { card({j in 1..100: p[j] = i}); let {j in 1..i} p[j] := i + 1; }
            """));
  }

  @Test
  void aFaultInTheConditionIsStillReported() {
    assertEquals(
        "p[101] is outside the index set, where j = 100",
        Models.error(
            () -> Models.run("param p {1..100} := 0; {i in 1..9, j in 1..100: p[j + 1] = i};")));
  }

  @Test
  void setsThatGrewFromOneSetStayApart() {
    assertEquals(
        "{1, 2, 3, 4} {1, 2, 3, 4, 5} {0, 1, 2, 3, 4, 6} {2, 3, 4, 1} {3, 1, 2, 4} false",
        Models.run(
            """
            set A default {1, 2, 3}; set B; set C; set D;
            let A := A union {4};
            let B := A union {5};
            let C := {0} union A union {6, 2};
            let D := (A diff {1}) union {1};
            A; B; C; D; {3} union A; 5 in A;
            """));
  }
}
