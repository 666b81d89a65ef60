package dev.orthant.dsl.fit.form;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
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
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the way that an objective is written says about the fit. It is for one thread. */
public final class ObjectiveForm {
  /** How closely, for each observation, a constant must match the normal density's. */
  private static final double MATCH = 1e-4;

  private final Lowering model;
  private final Probes probes;
  private final FlatSum sum;
  private final @Nullable Squares squares;
  private final @Nullable String kink;
  private final @Nullable CheckFunction checkFunction;

  /** Reads a model's objective, and tests identities around a solution. */
  public ObjectiveForm(Lowering model, double[] solution, Variables variables) {
    this.model = model;
    Goal goal = model.goal();
    probes = new Probes(solution, variables);
    sum =
        new FlatSum(Addend.of(new Piece(goal.term(), goal.row()), goal.maximize() ? -1 : 1), model);
    squares = Squares.of(sum, model, probes);
    kink = squares != null ? null : LossTerms.kink(sum, model);
    checkFunction = kink == null ? null : CheckFunction.of(sum, model, probes);
  }

  public @Nullable Squares squares() {
    return squares;
  }

  /**
   * Whether the squares come with the constant that makes them {@code multiple} times a negative
   * normal log-likelihood: Σ log σ, or (n/2) log 2π, or both, where a weight is multiple/2σ².
   */
  public boolean hasNormalConstant(double multiple) {
    if (squares == null || squares.isWrapped()) {
      return false;
    }
    int count = squares.observations();
    double logSigmas =
        Arrays.stream(squares.weights())
            .filter(weight -> weight != 0)
            .map(weight -> Math.log(multiple / (2 * weight)) / 2)
            .sum();
    double logRoots = count * Math.log(2 * Math.PI) / 2;
    double constant = sum.constantTotal() / multiple;
    return Math.abs(constant) > MATCH * count
        && DoubleStream.of(logSigmas, logRoots, logSigmas + logRoots)
            .anyMatch(expected -> Math.abs(constant - expected) <= MATCH * count);
  }

  /** The size of the factor that stands outside every sum, or 1 if they differ or there is none. */
  public double factorOutsideSums() {
    return sharedFactor(sum.bodies.stream());
  }

  /** The same, with any factor that multiplies the whole body of each sum. */
  public double factorOfTerms() {
    return sharedFactor(sum.bodies.stream().map(this::peeled));
  }

  private static double sharedFactor(Stream<Addend> bodies) {
    double[] factors = bodies.mapToDouble(b -> Math.abs(b.coefficient(0))).distinct().toArray();
    return factors.length == 1 ? factors[0] : 1;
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

  /** The operation that puts a kink in the loss, as abs does in least absolute deviations. */
  public @Nullable String kink() {
    return kink;
  }

  /** The loss of quantile regression, if the kinks are those alone. */
  public @Nullable CheckFunction checkFunction() {
    return checkFunction;
  }

  /** Whether the loss is Huber's, which is chosen for robustness and is no likelihood. */
  public boolean isHuber() {
    return sum.varying.stream().anyMatch(addend -> LossTerms.isHuber(addend.core()));
  }

  /** Whether the objective is one product, and so a likelihood whose logarithm was not taken. */
  public boolean isProduct() {
    return sum.varying.size() == 1
        && sum.varying.get(0).size() == 1
        && sum.varying.get(0).core().term() instanceof ScalarTerm.Reduce reduce
        && reduce.reduction() == ScalarTerm.Reduction.PRODUCT;
  }

  /** Each observation's share of the function minimised, or null if that is no iterated sum. */
  public @Nullable ArrayFunction contributions() {
    Contributions contributions = new Contributions(sum, model);
    int count = contributions.count();
    return count == 0 ? null : new CompiledArray(contributions.node(), count, model);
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

  /**
   * Compiles an expression in the model's names.
   *
   * @throws DiagnosticException if it has errors
   */
  public ArrayFunction expression(Source text) {
    Context context = model.context();
    Resolver resolver = Resolver.forFormula(context.catalog(), context.budget());
    ScalarTerm term = resolver.number(Syntax.parseExpression(text), Scope.EMPTY);
    resolver.finish();
    Lowering own = model.fresh();
    return new CompiledArray(own.node(term, Frame.UNIT), 1, own);
  }
}
