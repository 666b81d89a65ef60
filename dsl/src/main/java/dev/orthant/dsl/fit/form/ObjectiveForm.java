package dev.orthant.dsl.fit.form;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.fit.covariance.TallMatrix;
import dev.orthant.dsl.lower.Goal;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.problem.Variables;
import dev.orthant.dsl.resolve.Resolver;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.Scope;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** What the way that an objective is written says about the fit. It is for one thread. */
public final class ObjectiveForm implements Criterion {

  private final Lowering model;
  private final Probes probes;
  private final FlatSum sum;
  private final @Nullable Squares squares;
  private final FormFacts facts;
  private final @Nullable CheckFunction checkFunction;

  /** Reads a model's objective, and tests identities around a solution. */
  public ObjectiveForm(Lowering model, double[] solution, Variables variables) {
    this.model = model;
    Goal goal = model.goal();
    probes = new Probes(solution, variables);
    sum =
        new FlatSum(Addend.of(new Piece(goal.term(), goal.row()), goal.maximize() ? -1 : 1), model);
    squares = Squares.of(sum, model, probes);
    String kink = squares != null ? null : LossTerms.kink(sum, model);
    checkFunction = kink == null ? null : CheckFunction.of(sum, model, probes);
    facts =
        new FormFacts(
            !sum.varying.isEmpty(),
            squares == null ? null : squares.facts(solution),
            squares != null || sum.varying.isEmpty() ? sum.constantTotal() : 0,
            factors(sum.bodies.stream()),
            factors(sum.bodies.stream().map(this::peeled)),
            kink,
            sum.varying.stream().anyMatch(addend -> LossTerms.isHuber(addend.core())),
            isProduct());
  }

  public @Nullable Squares squares() {
    return squares;
  }

  @Override
  public FormFacts facts() {
    return facts;
  }

  @Override
  public double sumOfSquares(double[] x) {
    return requireNonNull(squares).sumAt(x);
  }

  @Override
  public TallMatrix weightedJacobian() {
    Squares found = requireNonNull(squares);
    return new TallMatrix(
        found.weights().length,
        direction -> found.weighted(found.residuals().slopes(probes.solution, direction)));
  }

  @Override
  public TallMatrix scoresOfSquares() {
    Squares found = requireNonNull(squares);
    double[] residuals = found.weighted(found.residuals().values(probes.solution));
    TallMatrix jacobian = weightedJacobian();
    return new TallMatrix(
        residuals.length,
        direction -> MathArrays.ebeMultiply(residuals, jacobian.times().apply(direction)));
  }

  private static Set<Double> factors(Stream<Addend> bodies) {
    return bodies.map(body -> Math.abs(body.coefficient(0))).collect(Collectors.toSet());
  }

  private Addend peeled(Addend body) {
    for (Addend addend = body; ; ) {
      Piece core = addend.core();
      boolean product = core.applies(Operator.MULTIPLY);
      if ((product || core.applies(Operator.DIVIDE)) && isNumber(core.right())) {
        addend = addend.with(core.left()).times(core.right(), product ? 1 : -1, model);
      } else if (product && isNumber(core.left())) {
        addend = addend.with(core.right()).times(core.left(), 1, model);
      } else if (core.applies(Operator.NEGATE)) {
        addend = addend.with(core.left());
      } else {
        return addend;
      }
    }
  }

  private static boolean isNumber(Piece piece) {
    return piece.isUniform() && !piece.hasVariables();
  }

  @Override
  public @Nullable CheckFunction checkFunction() {
    return checkFunction;
  }

  @Override
  public double multipleOfLikelihood() {
    double normal = NormalLikelihood.multiple(sum, model, probes);
    ScoreMean mean = Double.isNaN(normal) ? ScoreMean.of(sum, model, probes) : null;
    return mean == null ? normal : mean.multipleOfLikelihood(model);
  }

  private boolean isProduct() {
    return sum.varying.size() == 1
        && sum.varying.get(0).size() == 1
        && sum.varying.get(0).core().term() instanceof ScalarTerm.Reduce reduce
        && reduce.reduction() == ScalarTerm.Reduction.PRODUCT;
  }

  @Override
  public long observationCount() {
    return new Contributions(sum, model).count();
  }

  /** The gradient of each observation's share of the function minimised. */
  public TallMatrix scores() {
    Contributions shares = new Contributions(sum, model);
    ArrayFunction terms = new CompiledArray(shares.node(), shares.count(), model);
    return new TallMatrix(terms.size(), direction -> terms.slopes(probes.solution, direction));
  }

  @Override
  public TallMatrix centredScores() {
    TallMatrix scores = scores();
    return new TallMatrix(
        scores.rows(),
        direction -> {
          double[] along = scores.times().apply(direction);
          double mean = Arrays.stream(along).average().orElse(0);
          Arrays.setAll(along, i -> along[i] - mean);
          return along;
        });
  }

  /** The observed and fitted values, if they can be found. */
  public @Nullable Observations observations() {
    if (squares != null) {
      return squares.means().isEmpty() ? null : new Observations(squares.means(), model);
    }
    Mean mean = ScoreMean.of(sum, model, probes);
    mean = mean != null ? mean : LossTerms.residual(sum, model);
    return mean == null ? null : new Observations(List.of(mean), model);
  }

  /** Resolves an expression in the model's names, or throws its errors. */
  public ScalarTerm resolve(Source text) {
    Context context = model.context();
    Resolver resolver = Resolver.forFormula(context.catalog(), context.budget());
    ScalarTerm term = resolver.number(Syntax.parseExpression(text), Scope.EMPTY);
    resolver.finish();
    return term;
  }

  @Override
  public ArrayFunction expression(Source text) {
    Lowering own = model.fresh();
    return new CompiledArray(own.node(resolve(text), Frame.UNIT), 1, own);
  }
}
