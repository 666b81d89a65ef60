package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.table.column.TableColumn;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a likelihood from an exponential family: Poisson, binomial, exponential, gamma and so
 * on, with any link and however it is written.
 *
 * <p>In such a family an observation's score is (y − μ) times a factor that does not depend on y.
 * So μ is the value of y at which the score is zero, and the scores at two values of y give it.
 */
final class ScoreMean implements Mean {
  private static final int MOST_TESTED = 200;

  /** Slopes come from central differences, over this part of a direction. */
  private static final double STEP = 1e-4;

  private final List<Addend> bodies;
  private final TableColumn response;
  private final double[] observed;
  private final double low;
  private final double high;
  private final Probes probes;

  private ScoreMean(List<Addend> bodies, TableColumn response, Probes probes) {
    this.bodies = bodies;
    this.response = response;
    this.probes = probes;
    double[] column = response.numbers();
    observed = new double[size()];
    Arrays.setAll(observed, i -> column[rows().tableRows().intAt(i) - 1]);
    low = Arrays.stream(observed).min().orElseThrow();
    high = Arrays.stream(observed).max().orElseThrow();
  }

  /** Finds the column that is the response, if the sum is such a likelihood over one table. */
  static @Nullable ScoreMean of(FlatSum sum, Lowering model, Probes probes) {
    List<Addend> bodies = sum.bodies.stream().filter(body -> body.rows().isTable()).toList();
    if (bodies.isEmpty() || !bodies.stream().allMatch(body -> haveSameRows(body, bodies.get(0)))) {
      return null;
    }
    int[] sample = Observations.spread(bodies.get(0).size(), MOST_TESTED);
    Substitution reader = new Substitution(bodies.get(0).rows(), sample, model);
    bodies.forEach(body -> reader.node(body.core()));
    // Exposures and numbers of trials pass the test too. The response is the smaller count.
    return reader.read.stream()
        .map(column -> new ScoreMean(bodies, column, probes))
        .filter(mean -> mean.isResponse(sample, model))
        .min(
            Comparator.comparing((ScoreMean mean) -> !mean.isCount())
                .thenComparing(mean -> Arrays.stream(mean.observed).sum()))
        .orElse(null);
  }

  private static boolean haveSameRows(Addend a, Addend b) {
    return a.size() == b.size()
        && a.rows().set().equals(b.rows().set())
        && a.rows().tableRows().sameAs(b.rows().tableRows(), a.size());
  }

  private boolean isCount() {
    return Arrays.stream(observed).allMatch(value -> value == Math.rint(value));
  }

  private boolean isResponse(int[] sample, Lowering model) {
    try {
      return holds(sample, model);
    } catch (DiagnosticException e) {
      return false; // Another value of the column leads to a branch that has no data.
    }
  }

  /** Whether the score is linear in the response, with the same zero along every direction. */
  private boolean holds(int[] sample, Lowering model) {
    Substitution substitution = new Substitution(rows(), sample, model);
    ArrayFunction actual = loss(substitution);
    Root root = new Root(substitution);
    // A step in proportion to the estimates would not move one that is nearly zero.
    double[] even = probes.step(2);
    Arrays.setAll(even, i -> even[i] == 0 ? 0 : Math.scalb(even[i], -Math.getExponent(even[i])));
    return Stream.of(probes.step(1), even).allMatch(other -> holds(sample, actual, root, other));
  }

  private boolean holds(int[] sample, ArrayFunction actual, Root root, double[] other) {
    double[] mean = root.values(probes.solution);
    double[] score = actual.slopes(probes.solution, other);
    double[] atLow = root.atLow.slopes(probes.solution, other);
    double[] atHigh = root.atHigh.slopes(probes.solution, other);
    int agreeing = 0;
    for (int k = 0; k < sample.length; k++) {
      double slope = (atHigh[k] - atLow[k]) / (high - low);
      double size = Math.abs(atHigh[k]) + Math.abs(atLow[k]);
      if (size != 0
          && !Probes.isNegligible(score[k] - slope * (observed[sample[k]] - mean[k]), size)) {
        return false;
      }
      agreeing += size == 0 ? 0 : 1;
    }
    return agreeing > 0;
  }

  /**
   * The m for which the loss is m times a negative Poisson or Bernoulli log-likelihood, or NaN. The
   * score is then m·(μ − y)·dμ/V, where the variance V is μ or μ(1 − μ).
   */
  double multipleOfLikelihood(Lowering model) {
    if (!isCount() || low < 0) {
      return Double.NaN;
    }
    Root root = new Root(new Substitution(rows(), Observations.spread(size(), MOST_TESTED), model));
    // At one point alone, a binomial whose probability is ½ would pass for twice a Poisson.
    double[] moved = probes.along(1, 0.25);
    double[] mean = root.values(probes.solution);
    double[] movedMean = root.values(moved);
    double[] here = root.meanOverVariance(probes.solution);
    double[] there = root.meanOverVariance(moved);
    double[] poisson = new double[mean.length];
    double[] bernoulli = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      boolean moves = Math.abs(movedMean[i] - mean[i]) > 10 * STEP * mean[i];
      poisson[i] = moves ? agreed(here[i], there[i]) : Double.NaN;
      bernoulli[i] =
          moves ? agreed(here[i] * (1 - mean[i]), there[i] * (1 - movedMean[i])) : Double.NaN;
    }
    double multiple = shared(poisson);
    return Double.isNaN(multiple) && high == 1 ? shared(bernoulli) : multiple;
  }

  private static double agreed(double a, double b) {
    return Math.abs(a - b) <= STEP * a ? a : Double.NaN;
  }

  /** The value of most rows, or NaN. Differences lose their digits where a mean is extreme. */
  private static double shared(double[] values) {
    double median = Arrays.stream(values).sorted().toArray()[values.length / 2];
    long agreeing =
        Arrays.stream(values).filter(value -> Math.abs(value - median) <= STEP * median).count();
    return 2 * agreeing > values.length ? median : Double.NaN;
  }

  private ArrayFunction loss(Substitution substitution) {
    Graph graph = substitution.graph();
    Node sum = graph.constant(0);
    for (Addend body : bodies) {
      Node coefficient = graph.constant(body.coefficient(0));
      Node term = graph.apply(Operator.MULTIPLY, coefficient, substitution.node(body.core()), null);
      sum = graph.apply(Operator.ADD, sum, term, null);
    }
    return substitution.compile(sum);
  }

  @Override
  public int size() {
    return bodies.get(0).size();
  }

  @Override
  public RowKeys rows() {
    return bodies.get(0).rows();
  }

  @Override
  public double[] observed(Lowering model) {
    return observed;
  }

  @Override
  public ArrayFunction fitted(Lowering model) {
    return fitted(new Substitution(rows(), Observations.spread(size(), size()), model));
  }

  @Override
  public ArrayFunction fitted(Substitution substitution) {
    Root root = new Root(substitution);
    substitution.read.remove(response);
    return root;
  }

  @Override
  public void readObserved(Substitution substitution) {
    substitution.read.add(response);
  }

  /** The zero of the line through the scores at the least and the greatest response. */
  private final class Root implements ArrayFunction {
    final ArrayFunction atLow;
    final ArrayFunction atHigh;
    final double[] direction = probes.step(0);

    Root(Substitution substitution) {
      atLow = loss(substitution.set(response, low));
      atHigh = loss(substitution.set(response, high));
    }

    @Override
    public int size() {
      return atLow.size();
    }

    @Override
    public double[] values(double[] x) {
      double[] a = atLow.slopes(x, direction);
      double[] b = atHigh.slopes(x, direction);
      Arrays.setAll(a, i -> low + (high - low) * a[i] / (a[i] - b[i]));
      return a;
    }

    /** μ/V, for the variance V that the score (μ − y)·dμ/V implies. */
    double[] meanOverVariance(double[] x) {
      double[] mean = values(x);
      double[] change = slopes(x, direction);
      double[] a = atLow.slopes(x, direction);
      double[] b = atHigh.slopes(x, direction);
      Arrays.setAll(a, i -> (a[i] - b[i]) / (high - low) * mean[i] / change[i]);
      return a;
    }

    @Override
    public double[] slopes(double[] x, double[] along) {
      double[] moved = new double[x.length];
      Arrays.setAll(moved, i -> x[i] + STEP * along[i]);
      double[] ahead = values(moved);
      Arrays.setAll(moved, i -> x[i] - STEP * along[i]);
      double[] behind = values(moved);
      Arrays.setAll(ahead, i -> (ahead[i] - behind[i]) / (2 * STEP));
      return ahead;
    }
  }
}
