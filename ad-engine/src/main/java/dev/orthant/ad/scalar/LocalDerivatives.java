package dev.orthant.ad.scalar;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The derivatives of one term with respect to its distinct active operands, zeros left out. */
public record LocalDerivatives(List<Slope> slopes, List<Second> seconds) {
  private static final LocalDerivatives NONE = new LocalDerivatives(List.of(), List.of());

  /** A first derivative. */
  public record Slope(int operand, int partial) {}

  /** A second derivative. One with two different operands stands for its mirror image too. */
  public record Second(int left, int right, int partial) {}

  public static LocalDerivatives of(TermPool terms, int term) {
    if (!terms.isActive(term) || terms.isInput(term)) {
      return NONE;
    }
    boolean select = terms.applies(term, Operator.SELECT);
    Term a = new Term(terms, terms.operand(term, select ? 1 : 0));
    Term b = new Term(terms, terms.operand(term, select ? 2 : 1));
    Partials partials =
        select
            ? selectRule(new Term(terms, terms.operand(term, 0)))
            : Objects.requireNonNull(terms.operator(term).rule()).of(a, b, new Term(terms, term));

    LocalDerivatives local = new LocalDerivatives(new ArrayList<>(2), new ArrayList<>(0));
    if (a.id() == b.id()) {
      local.addSlope(a, partials.da().plus(partials.db()));
      local.addSecond(a, a, partials.daa().plus(partials.dab().times(2)).plus(partials.dbb()));
    } else {
      local.addSlope(a, partials.da());
      local.addSlope(b, partials.db());
      local.addSecond(a, a, partials.daa());
      local.addSecond(a, b, partials.dab());
      local.addSecond(b, b, partials.dbb());
    }
    return local;
  }

  private static Partials selectRule(Term condition) {
    Term zero = condition.number(0);
    return Partials.linear(
        condition.apply(Operator.NOT_EQUAL, zero), condition.apply(Operator.EQUAL, zero));
  }

  private void addSlope(Term operand, Term partial) {
    TermPool terms = partial.terms();
    if (terms.isActive(operand.id()) && !terms.isZero(partial.id())) {
      slopes.add(new Slope(operand.id(), partial.id()));
    }
  }

  private void addSecond(Term left, Term right, Term partial) {
    TermPool terms = partial.terms();
    if (terms.isActive(left.id()) && terms.isActive(right.id()) && !terms.isZero(partial.id())) {
      seconds.add(new Second(left.id(), right.id(), partial.id()));
    }
  }
}
