package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.lower.Lowering;

/** The fitted values of one family of observations, as a function of their columns. */
interface Mean {
  int size();

  RowKeys rows();

  /** What was observed, with NaN where nothing was. */
  double[] observed(Lowering model);

  /** The fitted values at the data. */
  ArrayFunction fitted(Lowering model);

  /** The fitted values of some observations, with other numbers in their columns. */
  ArrayFunction fitted(Substitution substitution);

  /** Lets a substitution see the columns that the observed values come from. */
  void readObserved(Substitution substitution);
}
