package dev.orthant.dsl.fit.form;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.table.column.TableColumn;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lowers pieces for chosen observations, as if some cells in their rows held other numbers. Only
 * the observation's own row changes, so a mean of the whole column keeps its value.
 *
 * <p>What it cannot see into, such as a recurrence or a subscript, keeps the row's true cells. So a
 * caller checks the result against values that it knows.
 */
final class Substitution {
  /** The most steps in one piece. It bounds the stack, and the cost of shared terms. */
  private static final int MOST_STEPS = 2000;

  /** The numeric columns that have been read in the observations' own rows, in order. */
  final Set<TableColumn> read = new LinkedHashSet<>();

  private final Lowering model;
  private final RowKeys rows;
  private final Vector picks;
  private final Map<TableColumn, Vector> replaced = new HashMap<>();
  private int steps;
  private int replacements;

  /** Takes the observations, which may repeat, from a family over a table. */
  Substitution(RowKeys family, int[] observations, Lowering model) {
    this.model = model.fresh();
    this.picks = Vector.of(observations);
    this.rows = family.gather(picks);
  }

  /** Gives a column one value for each observation, or one for all. */
  Substitution set(TableColumn column, double... values) {
    replaced.put(column, Vector.of(values));
    return this;
  }

  Graph graph() {
    return model.graph();
  }

  ArrayFunction compile(Node node) {
    return new CompiledArray(node, picks.size(), model);
  }

  /** Lowers a piece that has a row for each observation of the family. */
  Node node(Piece piece) {
    steps = 0;
    return lower(piece.select(picks), Vector.sequence(0, picks.size()));
  }

  /** Lowers a piece, each of whose rows belongs to the observation that {@code owners} gives. */
  private Node lower(Piece written, Vector owners) {
    if (written.isUniform() || ++steps > MOST_STEPS) {
      return written.node(model);
    }
    Piece piece = written.inlined(model, true);
    Operator operator = piece.operator();
    if (operator != null) {
      Node left = lower(piece.left(), owners);
      return operator.arity() == 1
          ? graph().apply(operator, left, null)
          : graph().apply(operator, left, lower(piece.right(), owners), null);
    } else if (piece.term() instanceof ScalarTerm.Cell cell) {
      return cell(piece, cell, owners);
    } else if (piece.term() instanceof ScalarTerm.Compare compare
        && !isText(piece.with(compare.left()))
        && !isText(piece.with(compare.right()))) {
      Node left = lower(piece.with(compare.left()), owners);
      Node right = lower(piece.with(compare.right()), owners);
      return graph().apply(compare.operator(), left, right, null);
    } else if (piece.term() instanceof ScalarTerm.Conditional conditional) {
      return conditional(piece, conditional.cases(), conditional.otherwise(), owners);
    } else if (piece.term() instanceof ScalarTerm.Reduce reduce) {
      Piece body = piece.body(model);
      if (body.size() > 0) {
        Node terms = lower(body, owners.gather(body.frame().rowsIn(piece.frame())));
        return model.reduce(reduce, terms, body.frame(), piece.frame());
      }
    } else if (piece.term() instanceof ScalarTerm.LogSumExp call) {
      return graph()
          .logSumExp(call.arguments().stream().map(a -> lower(piece.with(a), owners)).toList());
    }
    return piece.node(model);
  }

  private boolean isText(Piece piece) {
    return !piece.hasVariables() && piece.values(model).firstText() >= 0;
  }

  private Node cell(Piece piece, ScalarTerm.Cell cell, Vector owners) {
    Vector row = piece.with(cell.row()).values(model);
    if (cell.table().equals(rows.set())
        && row.sameAs(rows.tableRows().gather(owners), piece.size())) {
      TableColumn column = model.context().sheet(cell.table()).table().column(cell.column().text());
      read.add(column);
      Vector values = replaced.get(column);
      if (values != null) {
        replacements++;
        return graph().data(values.gather(owners).doubles());
      }
    }
    return piece.node(model);
  }

  /** A case that the substitution cannot affect is lowered only for the rows that take it. */
  private Node conditional(
      Piece piece, List<ScalarTerm.Case> cases, ScalarTerm otherwise, Vector owners) {
    if (cases.isEmpty()) {
      return lower(piece.with(otherwise), owners);
    }
    Piece test = piece.with(cases.get(0).condition());
    Piece value = piece.with(cases.get(0).value());
    List<ScalarTerm.Case> later = cases.subList(1, cases.size());
    int before = replacements;
    Node condition = lower(test, owners);
    if (test.hasVariables() || replacements > before) {
      return graph()
          .select(condition, lower(value, owners), conditional(piece, later, otherwise, owners));
    }
    Vector holds = test.values(model);
    Vector taken = holds.rowsWhere(true, piece.size());
    Vector left = holds.rowsWhere(false, piece.size());
    if (taken.size() == 0 || left.size() == 0) {
      return left.size() == 0 ? lower(value, owners) : conditional(piece, later, otherwise, owners);
    }
    List<Node> parts =
        List.of(
            lower(value.select(taken), owners.gather(taken)),
            conditional(piece.select(left), later, otherwise, owners.gather(left)));
    return graph().merge(piece.size(), parts, List.of(taken.toIndex(), left.toIndex()));
  }
}
