package dev.orthant.tooling;

import dev.orthant.ad.Sweeps;
import dev.orthant.dsl.fault.CommandErrors;
import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code grad}, {@code hessian} and {@code hvp} at the current point, labelled by variable. */
final class DerivativeCommands {
  static final List<String> NAMES = List.of("grad", "hessian", "hvp");

  /** The direction that is 1 for every variable. */
  static final String ONES = "ones";

  /** Up to this many variables, zeros are shown too. */
  static final int FEW = 8;

  private final Environment environment;

  DerivativeCommands(Environment environment) {
    this.environment = environment;
  }

  /** Whether a call is to one of these, and not to a model's own function of that name. */
  boolean isCalledBy(Expr.Call call) {
    return NAMES.contains(call.function().text()) && !isDeclared(call.function().text());
  }

  /** The language knows none of these, and takes one inside an expression for a slip. */
  static DiagnosticException reworded(DiagnosticException fault, List<String> declared) {
    Span at = fault.diagnostics().get(0).span();
    if (at == null || !NAMES.contains(at.text()) || declared.contains(at.text())) {
      return fault;
    }
    boolean called = at.source().text().startsWith("(", at.end());
    return called ? CommandErrors.derivativeInExpression(at).toException() : fault;
  }

  /**
   * The derivative that a call asks for.
   *
   * @param sparse whether zeros may be left out where there are many variables
   */
  Item evaluate(String label, Expr.Call call, Locals locals, boolean sparse) {
    ModelInstance instance = compile(call, locals);
    double[] point = instance.formulation().variables().start();
    double[] vector = new double[point.length];
    Sweeps sweeps = instance.formulation().objective().newSweeps(1);
    explainFault(instance, sweeps.gradient(point, vector), vector);
    if (call.function().text().equals("hessian")) {
      return new HessianView(instance, sweeps, call.span()).item(label, sparse);
    } else if (call.function().text().equals("hvp")) {
      sweeps.hessianTimes(point, direction(call.arguments().get(1), point.length, locals), vector);
    }
    boolean whole = !sparse || vector.length <= FEW;
    int[] shown = IntStream.range(0, vector.length).filter(i -> whole || vector[i] != 0).toArray();
    Value value =
        new Value.Indexed(
            1,
            new LazyList<>(
                shown.length,
                k -> List.of(instance.formulation().variables().names().name(shown[k]))),
            new LazyList<>(shown.length, k -> new Value.Numeric(vector[shown[k]])));
    return new Item(label, value, zerosNote(shown.length, vector.length));
  }

  private ModelInstance compile(Expr.Call call, Locals locals) {
    if (call.arguments().size() != (call.function().text().equals("hvp") ? 2 : 1)) {
      throw CommandErrors.derivativeArguments(call).toException();
    }
    ModelInstance instance = environment.compile(call.arguments().get(0), locals);
    if (instance.formulation().objective().dimension() == 0) {
      throw CommandErrors.noVariables(call.span()).toException();
    }
    return instance;
  }

  private static void explainFault(ModelInstance instance, double value, double[] gradient) {
    int variable = 0;
    while (variable < gradient.length && Double.isFinite(gradient[variable])) {
      variable++;
    }
    if (!Double.isFinite(value) || variable < gradient.length) {
      int blamed = Double.isFinite(value) ? variable : -1;
      throw instance
          .diagnose(instance.formulation().variables().start(), -1, blamed, "at the current point")
          .toException();
    }
  }

  /** A direction is {@code ones}, one number for all variables, or a number for each. */
  private double[] direction(Expr expression, int dimension, Locals locals) {
    List<Object> atoms = new ArrayList<>();
    if (expression.span().text().equals(ONES) && !isDeclared(ONES)) {
      atoms.add(1.0);
    } else {
      gather(expression, locals, atoms);
    }
    boolean numeric = atoms.stream().allMatch(Double.class::isInstance);
    if (!numeric || (atoms.size() != dimension && atoms.size() != 1)) {
      throw CommandErrors.badDirection(expression.span(), dimension).toException();
    }
    double[] direction = new double[dimension];
    Arrays.setAll(direction, i -> (Double) atoms.get(i % atoms.size()));
    return direction;
  }

  private void gather(Expr expression, Locals locals, List<Object> atoms) {
    if (expression instanceof Expr.Tuple tuple) {
      tuple.components().forEach(component -> gather(component, locals, atoms));
    } else if (expression instanceof Expr.Interval pair) {
      gather(pair.lower(), locals, atoms);
      gather(pair.upper(), locals, atoms);
    } else if (expression instanceof Expr.Call call && isCalledBy(call)) {
      Atoms.flatten(evaluate("", call, locals, false).value(), atoms);
    } else {
      Value value = new Queries(environment.context(), locals).evaluate(expression);
      if (value instanceof Value.Members) {
        throw CommandErrors.setAsDirection(expression.span()).toException();
      }
      Atoms.flatten(value, atoms);
    }
  }

  static String zerosNote(int shown, int all) {
    return shown == all ? "" : shown == 0 ? "0 for every variable" : "0 for every other variable";
  }

  private boolean isDeclared(String name) {
    return environment.names().contains(name);
  }
}
