package dev.orthant.tooling;

import dev.orthant.ad.Sweeps;
import dev.orthant.ad.sparse.HessianPattern;
import dev.orthant.dsl.fault.CommandErrors;
import dev.orthant.dsl.script.ModelInstance;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The Hessian at an instance's start, labelled by variable: a square, or a list of nonzeros. */
final class HessianView {
  /** A square with fewer than one nonzero in this many places of its triangle is listed. */
  private static final int SPARSEST = 8;

  private final ModelInstance instance;
  private final Span at;

  // The lower triangle, column by column.
  private final int[] starts;
  private final int[] rows;
  private final int[] columns;
  private final double[] entries;

  HessianView(ModelInstance instance, Sweeps sweeps, Span at) {
    this.instance = instance;
    this.at = at;
    HessianPattern pattern =
        instance
            .formulation()
            .objective()
            .hessian()
            .filter(structure -> Double.isFinite(structure.entriesCost()))
            .orElseThrow(() -> CommandErrors.hessianTooLarge(at).toException());
    starts = pattern.columnStarts();
    rows = pattern.rows();
    entries = new double[starts[starts.length - 1]];
    sweeps.hessianEntries(instance.formulation().variables().start(), false, entries);
    columns = new int[entries.length];
    for (int j = 0; j + 1 < starts.length; j++) {
      Arrays.fill(columns, starts[j], starts[j + 1], j);
    }
  }

  /** With {@code sparse}, zeros may be left out where there are many variables. */
  Item item(String label, boolean sparse) {
    int dimension = starts.length - 1;
    int[] nonzero = IntStream.range(0, entries.length).filter(k -> entries[k] != 0).toArray();
    BitSet involved = new BitSet();
    involved.set(0, sparse && dimension > DerivativeCommands.FEW ? 0 : dimension);
    for (int k : nonzero) {
      involved.set(rows[k]);
      involved.set(columns[k]);
    }
    long n = involved.cardinality();
    if (sparse && n > DerivativeCommands.FEW && n * n > 2L * SPARSEST * nonzero.length) {
      return new Item(
          label, list(nonzero), "symmetric; these are the nonzeros of the upper triangle");
    } else if (n * n > Integer.MAX_VALUE) {
      throw CommandErrors.hessianTooLarge(at).toException();
    }
    return new Item(
        label,
        square(involved.stream().toArray()),
        DerivativeCommands.zerosNote((int) n, dimension));
  }

  private Value list(int[] nonzero) {
    return new Value.Indexed(
        2,
        new LazyList<>(
            nonzero.length,
            k ->
                List.of(
                    instance.formulation().variables().names().name(columns[nonzero[k]]),
                    instance.formulation().variables().names().name(rows[nonzero[k]]))),
        new LazyList<>(nonzero.length, k -> new Value.Numeric(entries[nonzero[k]])));
  }

  private Value square(int[] variables) {
    int n = variables.length;
    List<String> names =
        Arrays.stream(variables)
            .mapToObj(instance.formulation().variables().names()::name)
            .toList();
    return new Value.Indexed(
        2,
        new LazyList<>(n * n, k -> List.of(names.get(k / n), names.get(k % n))),
        new LazyList<>(n * n, k -> new Value.Numeric(entry(variables[k / n], variables[k % n]))));
  }

  private double entry(int i, int j) {
    int column = Math.min(i, j);
    int found = Arrays.binarySearch(rows, starts[column], starts[column + 1], Math.max(i, j));
    return found < 0 ? 0 : entries[found];
  }
}
