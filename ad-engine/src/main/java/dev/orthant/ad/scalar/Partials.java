package dev.orthant.ad.scalar;

/** The first and second derivatives of y = f(a, b), as terms. */
record Partials(Term da, Term db, Term daa, Term dab, Term dbb) {
  /** The derivatives of a function of one argument. */
  static Partials slopes(Term first, Term second) {
    Term zero = first.number(0);
    return new Partials(first, zero, second, zero, zero);
  }

  /** The derivatives of a function of two arguments that is linear, at least piecewise. */
  static Partials linear(Term da, Term db) {
    Term zero = da.number(0);
    return new Partials(da, db, zero, zero, zero);
  }
}
