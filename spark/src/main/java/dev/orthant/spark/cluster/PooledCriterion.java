package dev.orthant.spark.cluster;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.fit.covariance.TallMatrix;
import dev.orthant.dsl.fit.form.ArrayFunction;
import dev.orthant.dsl.fit.form.CheckFunction;
import dev.orthant.dsl.fit.form.Criterion;
import dev.orthant.dsl.fit.form.FormFacts;
import dev.orthant.dsl.fit.form.ObjectiveForm;
import dev.orthant.dsl.lower.Layout;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.RemoteSum;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.grammar.source.Source;
import dev.orthant.solver.Objective;
import dev.orthant.spark.split.SplitModel;
import dev.orthant.spark.split.SplitModel.Totals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The statistics' view of an objective whose observations are on a cluster. Each batch reduces its
 * tall matrix A to a square R with R′R = A′A, and stacked squares are reduced again, so neither the
 * rows nor the ill-conditioned product A′A ever travel.
 */
final class PooledCriterion implements Criterion {
  private enum Kind {
    WEIGHTED_JACOBIAN,
    SCORES_OF_SQUARES,
    CENTRED_SCORES
  }

  private record Summary(FormFacts facts, long observations, double squares)
      implements Serializable {
    static Summary of(ObjectiveForm form, double[] solution) {
      double squares = form.facts().squares() == null ? 0 : form.sumOfSquares(solution);
      return new Summary(form.facts(), form.observationCount(), squares);
    }
  }

  private final DistributedTable table;
  private final Site site;
  private final RemoteSum sums;
  private final Objective minimised;
  private final boolean maximize;
  private final ObjectiveForm own;
  private final Summary pooled;
  private final double atSolution;
  private final Map<Kind, TallMatrix> matrices = new EnumMap<>(Kind.class);

  /** Takes the form of the terms that stay on the driver. */
  PooledCriterion(
      DistributedTable table,
      Totals totals,
      Formulation whole,
      ObjectiveForm own,
      double[] solution) {
    this.table = table;
    this.own = own;
    site = new Site(totals, solution, whole.variables().lower(), whole.variables().upper());
    sums = Objects.requireNonNull(whole.remote());
    maximize = whole.maximize();
    minimised = whole.newObjective(maximize, 1);
    atSolution = minimised.value(solution);
    Summary rows = table.run(new Summarising(site)).orElseThrow();
    Summary rest = Summary.of(own, solution);
    pooled =
        new Summary(rows.facts.plus(rest.facts), rows.observations, rows.squares + rest.squares);
  }

  @Override
  public FormFacts facts() {
    return pooled.facts;
  }

  /** The objective is the sum of squares plus a constant. */
  @Override
  public double sumOfSquares(double[] x) {
    return pooled.squares + (minimised.value(x) - atSolution);
  }

  @Override
  public TallMatrix weightedJacobian() {
    return matrices.computeIfAbsent(Kind.WEIGHTED_JACOBIAN, this::pool);
  }

  @Override
  public TallMatrix scoresOfSquares() {
    return matrices.computeIfAbsent(Kind.SCORES_OF_SQUARES, this::pool);
  }

  @Override
  public long observationCount() {
    return pooled.observations;
  }

  @Override
  public TallMatrix centredScores() {
    return matrices.computeIfAbsent(Kind.CENTRED_SCORES, this::pool);
  }

  private TallMatrix pool(Kind kind) {
    double[] mean =
        MathArrays.scale(
            (maximize ? -1.0 : 1.0) / pooled.observations, sums.gradient(site.solution));
    Compressing pass = new Compressing(site, kind, mean);
    double[][] rows = table.run(pass).orElseThrow();
    // A penalty on the driver is one more square, but it is no observation's score.
    return TallMatrix.of(
        kind == Kind.CENTRED_SCORES ? rows : pass.merge(rows, pass.of(own), table.model));
  }

  @Override
  public double multipleOfLikelihood() {
    return table.run(new Recognising(site)).orElseThrow().multiple;
  }

  @Override
  public @Nullable CheckFunction checkFunction() {
    return null;
  }

  @Override
  public ArrayFunction expression(Source text) {
    table.model.requireOnDriver(own.resolve(text));
    return own.expression(text);
  }

  /** What a batch needs to read the form of its own sums. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Site(Totals totals, double[] solution, double[] lower, double[] upper)
      implements Serializable {
    ObjectiveForm formOf(RowBatch batch, Worker worker) {
      Context context = worker.model.onBlock(batch.table(), totals);
      Layout layout = Layout.ofVariables(context);
      Lowering lowering = new Lowering(worker.model.sumsOf(context), layout, context);
      return new ObjectiveForm(lowering, solution, new Variables(layout, lower, upper, solution));
    }
  }

  private record Summarising(Site site) implements Pass<Summary> {
    @Override
    public Summary over(RowBatch batch, Worker worker) {
      return Summary.of(site.formOf(batch, worker), site.solution);
    }

    @Override
    public Summary merge(Summary earlier, Summary later, SplitModel model) {
      return new Summary(
          earlier.facts.plus(later.facts),
          earlier.observations + later.observations,
          earlier.squares + later.squares);
    }
  }

  private record Verdict(int rows, double multiple) implements Serializable {}

  /** Every batch has the same text, and the largest has the best evidence of what that is. */
  private record Recognising(Site site) implements Pass<Verdict> {
    @Override
    public Verdict over(RowBatch batch, Worker worker) {
      return new Verdict(batch.rows, site.formOf(batch, worker).multipleOfLikelihood());
    }

    @Override
    public Verdict merge(Verdict earlier, Verdict later, SplitModel model) {
      return later.rows > earlier.rows ? later : earlier;
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Compressing(Site site, Kind kind, double[] meanScore) implements Pass<double[][]> {
    @Override
    public double[][] over(RowBatch batch, Worker worker) {
      return of(site.formOf(batch, worker));
    }

    double[][] of(ObjectiveForm form) {
      if (kind == Kind.CENTRED_SCORES
          ? form.observationCount() == 0
          : form.facts().squares() == null) {
        return new double[0][];
      }
      TallMatrix tall =
          switch (kind) {
            case WEIGHTED_JACOBIAN -> form.weightedJacobian();
            case SCORES_OF_SQUARES -> form.scoresOfSquares();
            case CENTRED_SCORES -> centred(form.scores());
          };
      return new TallMatrix(
              tall.rows(),
              direction ->
                  movesFixed(direction) ? new double[tall.rows()] : tall.times().apply(direction))
          .compressed(site.solution.length);
    }

    /** A derivative by a fixed variable is not needed, and may not exist. */
    private boolean movesFixed(double[] axis) {
      return IntStream.range(0, axis.length)
          .anyMatch(i -> axis[i] != 0 && site.lower[i] == site.upper[i]);
    }

    private TallMatrix centred(TallMatrix scores) {
      return new TallMatrix(
          scores.rows(),
          direction -> {
            double mean = MathArrays.linearCombination(meanScore, direction);
            return Arrays.stream(scores.times().apply(direction))
                .map(score -> score - mean)
                .toArray();
          });
    }

    @Override
    public double[][] merge(double[][] earlier, double[][] later, SplitModel model) {
      double[][] stacked =
          Stream.concat(Arrays.stream(earlier), Arrays.stream(later)).toArray(double[][]::new);
      return TallMatrix.of(stacked).compressed(site.solution.length);
    }
  }
}
