package dev.orthant.ad.scalar;

/** A handle on one of {@link TermPool}, so that derivative rules read as formulas. */
record Term(TermPool terms, int id) {
  private Term with(int other) {
    return new Term(terms, other);
  }

  Term number(double value) {
    return with(terms.constant(value));
  }

  Term plus(Term other) {
    return with(terms.plus(id, other.id));
  }

  Term plus(double value) {
    return plus(number(value));
  }

  Term minus(Term other) {
    return plus(other.negated());
  }

  /** The product in which zero wins over infinity and NaN. */
  Term times(Term other) {
    return with(terms.times(id, other.id));
  }

  Term times(double value) {
    return times(number(value));
  }

  Term negated() {
    return times(-1);
  }

  Term squared() {
    return times(this);
  }

  Term cubed() {
    return times(squared());
  }

  Term inverse() {
    return number(1).apply(Operator.DIVIDE, this);
  }

  /** 1 − a², as a product that does not cancel near ±1. */
  Term oneMinusSquare() {
    return negated().plus(1).times(plus(1));
  }

  Term apply(Operator operator) {
    return with(terms.apply(operator, id, id));
  }

  Term apply(Operator operator, Term second) {
    return with(terms.apply(operator, id, second.id));
  }
}
