package dev.orthant;

import static dev.orthant.Diagnostics.publishing;

import dev.orthant.dsl.script.FileAccess;
import dev.orthant.dsl.script.FreeNames;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.script.Script;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A {@link Formula}: the model that declares each of its variables and minimises it. */
final class CompiledFormula implements Formula {
  private final String text;
  private final Problem problem;

  /** The evaluator that no call is using, if there is one. */
  private final AtomicReference<@Nullable Evaluator> spare = new AtomicReference<>();

  private CompiledFormula(String text, Problem problem) {
    this.text = text;
    this.problem = problem;
  }

  static Formula parse(String text, ModelOptions options, List<String> variables) {
    ModelInstance instance = publishing(() -> compile(text, options, variables));
    return new CompiledFormula(text, CompiledProblem.of(instance));
  }

  private static ModelInstance compile(String text, ModelOptions options, List<String> variables) {
    Expr body = Syntax.parseExpression(Source.of("formula", text));
    List<Statement> statements = new ArrayList<>();
    for (Identifier name : variables.isEmpty() ? FreeNames.in(body) : identifiers(variables)) {
      statements.add(new Declaration.Var(name, null, List.of(), name.span()));
    }
    statements.add(new Declaration.Objective(false, null, null, body, body.span()));
    return Script.of(statements, Permissions.of(options, FileAccess.NONE)).compile();
  }

  private static List<Identifier> identifiers(List<String> names) {
    Source source = Source.of("variables", String.join(" ", names));
    List<Identifier> identifiers = new ArrayList<>();
    int start = 0;
    for (String name : names) {
      identifiers.add(new Identifier(name, new Span(source, start, start + name.length())));
      start += name.length() + 1;
    }
    return identifiers;
  }

  @Override
  public List<String> variables() {
    return problem.names();
  }

  @Override
  public double value(double... point) {
    Evaluator evaluator = borrow(point);
    double value = evaluator.value(point);
    spare.set(evaluator);
    return value;
  }

  @Override
  public double[] gradient(double... point) {
    double[] gradient = new double[point.length];
    Evaluator evaluator = borrow(point);
    evaluator.gradient(point, gradient);
    spare.set(evaluator);
    return gradient;
  }

  @Override
  public double[] hessianTimes(double[] point, double[] direction) {
    double[] product = new double[point.length];
    Evaluator evaluator = borrow(point);
    evaluator.hessianTimes(point, direction, product);
    spare.set(evaluator);
    return product;
  }

  private Evaluator borrow(double[] point) {
    if (point.length != problem.dimension()) {
      throw new IllegalArgumentException(
          "the point has " + point.length + " values; expected one for each of " + variables());
    }
    Evaluator evaluator = spare.getAndSet(null);
    return evaluator == null ? problem.newEvaluator() : evaluator;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public String toString() {
    return text;
  }
}
