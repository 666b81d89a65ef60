package dev.orthant.dsl.fit.form;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.graph.Node;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of the objective, with the rows that it is evaluated over. */
record Piece(ScalarTerm term, Frame frame) {
  /** A branch of a conditional, and the rows that take it. */
  record Branch(Piece value, Vector rows) {}

  int size() {
    return frame.size();
  }

  boolean hasVariables() {
    return term.hasVariables();
  }

  /** Whether it uses no dummy, and so is the same in every row. */
  boolean isUniform() {
    return term.traits().dummies() == 0;
  }

  Piece with(ScalarTerm other) {
    return new Piece(other, frame);
  }

  Piece select(Vector rows) {
    return new Piece(term, frame.select(rows));
  }

  /** The operator that is applied last, if there is one. */
  @Nullable Operator operator() {
    if (term instanceof ScalarTerm.Chain chain) {
      return lastLink(chain).operator();
    }
    return term instanceof ScalarTerm.Apply apply ? apply.operator() : null;
  }

  boolean applies(Operator operator) {
    return operator() == operator;
  }

  boolean isSumOrDifference() {
    return applies(Operator.ADD) || applies(Operator.SUBTRACT);
  }

  /** The first or only operand of {@link #operator}. */
  Piece left() {
    if (term instanceof ScalarTerm.Chain chain) {
      List<ScalarTerm.Link> earlier = chain.links().subList(0, chain.links().size() - 1);
      return with(
          earlier.isEmpty()
              ? chain.first()
              : new ScalarTerm.Chain(chain.first(), earlier, chain.traits()));
    }
    return with(((ScalarTerm.Apply) term).argument());
  }

  Piece right() {
    return with(lastLink((ScalarTerm.Chain) term).operand());
  }

  private static ScalarTerm.Link lastLink(ScalarTerm.Chain chain) {
    return chain.links().get(chain.links().size() - 1);
  }

  /** The exponent, if this is a power whose exponent is one number; else NaN. */
  double exponent(Lowering model) {
    boolean plain = applies(Operator.POWER) && right().isUniform() && !right().hasVariables();
    return plain ? right().values(model).at(0) : Double.NaN;
  }

  /** What an argument of a {@code def} or a defined variable stands for, unless it is recursive. */
  Piece inlined(Lowering model) {
    return inlined(model, false);
  }

  /** The same, with the choice of seeing through computed params too. */
  Piece inlined(Lowering model, boolean params) {
    if (term instanceof ScalarTerm.Shared shared) {
      return with(shared.term()).inlined(model, params);
    }
    if (!(term instanceof ScalarTerm.Reference reference)) {
      return this;
    }
    Domain domain = model.context().domain(reference.name());
    boolean computed =
        domain.entity() instanceof Entity.Defined
            || (params && domain.entity() instanceof Entity.Param param && param.computed());
    // Unfolding a recurrence for all its rows at once would take quadratic time.
    if (!computed || (size() > 1 && isRecursive(reference.name(), model))) {
      return this;
    }
    Vector positions = positions(model);
    Vector rows = positions.size() == size() ? positions : Vector.of(positions.spread(size()));
    ScalarTerm formula = requireNonNull(((Entity.Valued) domain.entity()).formula());
    return new Piece(formula, domain.frame().select(rows)).inlined(model, params);
  }

  /** The element that each row reads, if this is a reference. */
  Vector positions(Lowering model) {
    return new TermEvaluator(model.context()).positions(term, frame);
  }

  private static boolean isRecursive(String name, Lowering model) {
    return model.context().catalog().dependencies().isRecursive(name);
  }

  /** The body of an iterated operator, over all its terms. */
  Piece body(Lowering model) {
    ScalarTerm.Reduce reduce = (ScalarTerm.Reduce) term;
    Frame inner = new TermEvaluator(model.context()).expand(reduce.indexing(), frame);
    return new Piece(reduce.body(), inner);
  }

  /** The branches that some row takes, if this is a conditional on data alone; else none. */
  List<Branch> branches(Lowering model) {
    if (!(term instanceof ScalarTerm.Conditional conditional)
        || conditional.cases().stream().anyMatch(c -> c.condition().hasVariables())) {
      return List.of();
    }
    List<Branch> branches = new ArrayList<>();
    Vector open = Vector.sequence(0, size());
    for (int k = 0; open.size() > 0; k++) {
      boolean last = k == conditional.cases().size();
      ScalarTerm.Case branch = last ? null : conditional.cases().get(k);
      Vector holds =
          branch == null ? Vector.of(1.0) : with(branch.condition()).select(open).values(model);
      Vector taken = holds.rowsWhere(true, open.size());
      if (taken.size() > 0) {
        Vector rows = open.gather(taken);
        ScalarTerm value = branch == null ? conditional.otherwise() : branch.value();
        branches.add(new Branch(with(value).select(rows), rows));
      }
      Vector left = holds.rowsWhere(false, open.size());
      open = left.size() == 0 ? left : open.gather(left);
    }
    return branches;
  }

  /** The value of data in each row, or one value for all. */
  Vector values(Lowering model) {
    return new TermEvaluator(model.context(), true).value(term, frame);
  }

  Node node(Lowering model) {
    return model.node(term, frame);
  }
}
