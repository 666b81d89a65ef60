package dev.orthant.dsl.problem;

import static java.util.Objects.requireNonNull;

import dev.orthant.grammar.source.Span;
import dev.orthant.solver.Result;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The solver's result for a formulation, with the model's names and in the model's sense. */
public sealed class Answer permits LiftedAnswer {
  private final Formulation formulation;
  private final Result result;
  private @Nullable RowResults rows;

  Answer(Formulation formulation, Result result) {
    this.formulation = formulation;
    this.result = result;
  }

  public final Formulation formulation() {
    return formulation;
  }

  /** The status, the certificate and the work done. */
  public Result result() {
    return result;
  }

  public String message() {
    String ending = result.message(this::variableName, this::rowWithLine);
    boolean unlifted = formulation.lifting() != null && !(this instanceof LiftedAnswer);
    return unlifted
        ? ending + " The objective has kinks, which only the method 'practical' takes account of."
        : ending;
  }

  public double objective() {
    return formulation.asWritten(result.objective());
  }

  public double value(int variable) {
    return result.value(variable);
  }

  /** Every variable, in a new array. */
  public double[] point() {
    return result.point();
  }

  /** The rate at which the optimum changes with each active bound, in a new array. */
  public double[] boundMultipliers() {
    return formulation.asWritten(result.multipliers());
  }

  /** How many variables, fixed ones aside, end at a bound. */
  public int activeBounds() {
    return result.certificate().activeBounds();
  }

  /** The rate at which the optimum changes with each general row's limit, in a new array. */
  public double[] duals() {
    return formulation.asWritten(result.duals());
  }

  /** The most by which a general row misses its limits. */
  public double violation() {
    return result.violation();
  }

  /** The positions of the rows that cannot hold together, if the problem is infeasible. */
  public int[] conflict() {
    int[] rows = result.conflict();
    if (rows.length == 0) {
      return rows; // The first stream would add several milliseconds to every solve.
    }
    return Arrays.stream(rows)
        .filter(row -> row < formulation.rows().generalCount())
        .map(this::position)
        .toArray();
  }

  /** Every declared row, with those that became bounds. */
  public synchronized RowResults rows() {
    rows = rows == null ? new RowResults(this) : rows;
    return rows;
  }

  private int position(int generalRow) {
    return requireNonNull(formulation.rows().general()).positions()[generalRow];
  }

  String variableName(int variable) {
    return formulation.variables().names().name(variable);
  }

  String rowWithLine(int generalRow) {
    Names names = formulation.rows().names();
    Span span = names.blockAt(position(generalRow)).span();
    return names.name(position(generalRow)) + (span == null ? "" : " (line " + span.line() + ")");
  }
}
