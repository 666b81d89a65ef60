package dev.orthant.dsl.fit.form;

import dev.orthant.dsl.lower.Lowering;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.table.column.TableColumn;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** The observed and fitted values of an objective, one family after another. */
public final class Observations {
  private final List<Mean> means;
  private final Lowering model;
  private final int[] offsets;

  Observations(List<Mean> means, Lowering model) {
    this.means = means;
    this.model = model;
    offsets = new int[means.size() + 1];
    for (int k = 0; k < means.size(); k++) {
      offsets[k + 1] = offsets[k] + means.get(k).size();
    }
  }

  /** At most {@code most} of the positions below a count, evenly spread. */
  public static int[] spread(int count, int most) {
    int[] picks = new int[Math.min(count, most)];
    Arrays.setAll(picks, k -> (int) ((long) k * count / picks.length));
    return picks;
  }

  public int size() {
    return offsets[means.size()];
  }

  /** Whether the fitted values are the means of a likelihood, and not part of a residual. */
  public boolean areMeansOfFamily() {
    return means.get(0) instanceof ScoreMean;
  }

  /** What was observed, with NaN where nothing was. The caller does not change the array. */
  public double[] observed() {
    return joined(k -> means.get(k).observed(model));
  }

  /** The fitted values at the data. */
  public ArrayFunction fitted() {
    Lowering own = model.fresh();
    List<ArrayFunction> parts = means.stream().map(mean -> mean.fitted(own)).toList();
    return new ArrayFunction() {
      @Override
      public int size() {
        return Observations.this.size();
      }

      @Override
      public double[] values(double[] x) {
        return joined(k -> parts.get(k).values(x));
      }

      @Override
      public double[] slopes(double[] x, double[] direction) {
        return joined(k -> parts.get(k).slopes(x, direction));
      }
    };
  }

  private double[] joined(IntFunction<double[]> part) {
    if (means.size() == 1) {
      return part.apply(0);
    }
    double[] all = new double[size()];
    for (int k = 0; k < means.size(); k++) {
      System.arraycopy(part.apply(k), 0, all, offsets[k], means.get(k).size());
    }
    return all;
  }

  /** Whether every observation is a row of the same table. */
  public boolean comeFromOneTable() {
    String set = means.get(0).rows().set();
    return means.stream().allMatch(mean -> mean.rows().isTable() && mean.rows().set().equals(set));
  }

  /** The row of each observation in that table, counted from 0. */
  public int[] tableRows() {
    int[] rows = new int[size()];
    for (int k = 0; k < means.size(); k++) {
      Vector numbers = means.get(k).rows().tableRows();
      for (int i = offsets[k]; i < offsets[k + 1]; i++) {
        rows[i] = numbers.intAt(i - offsets[k]) - 1;
      }
    }
    return rows;
  }

  /** The columns of that table which the model uses anywhere. */
  public List<TableColumn> columnsUsed() {
    return model.context().sheet(means.get(0).rows().set()).columnsUsed();
  }

  /** The columns that the observed values are computed from. */
  public Set<TableColumn> columnsObserved() {
    return columnsRead(Mean::readObserved);
  }

  /** The columns that the fitted values can be seen to be computed from. */
  public Set<TableColumn> columnsFitted() {
    return columnsRead(Mean::fitted);
  }

  private Set<TableColumn> columnsRead(BiConsumer<Mean, Substitution> reader) {
    Set<TableColumn> read = new LinkedHashSet<>();
    for (Mean mean : means) {
      Substitution substitution = new Substitution(mean.rows(), spread(mean.size(), 200), model);
      reader.accept(mean, substitution);
      read.addAll(substitution.read);
    }
    return read;
  }

  /** The fitted value of one observation, if a cell of its row held each of some values in turn. */
  public ArrayFunction varied(int observation, TableColumn column, double[] values) {
    int family = 0;
    while (offsets[family + 1] <= observation) {
      family++;
    }
    int[] copies = new int[values.length];
    Arrays.fill(copies, observation - offsets[family]);
    Mean mean = means.get(family);
    return mean.fitted(new Substitution(mean.rows(), copies, model).set(column, values));
  }
}
