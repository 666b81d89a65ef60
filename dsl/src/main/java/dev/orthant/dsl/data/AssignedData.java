package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.table.column.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one name has been given apart from its declaration.
 *
 * @param array values in the order of the index set, which the log overrides
 * @param fallback the {@code default} of a data statement, or else {@link Symbols#UNSET}
 * @param flags 1 where a variable is fixed, or a constraint or an objective dropped
 * @param bound whether the values came from outside the text, and so beat its data
 * @param pins single elements from outside the text, by subscripts, which beat its data likewise
 */
public record AssignedData(
    @Nullable Array array,
    @Nullable AssignmentLog log,
    double fallback,
    @Nullable AssignmentLog flags,
    @Nullable TableSource table,
    boolean bound,
    Map<List<Object>, AssignmentLog> pins) {

  public static final AssignedData NOTHING =
      new AssignedData(null, null, Symbols.UNSET, null, null, false, Map.of());

  /** Values by position. The count of rows is that of a matrix, or -1 for a flat array. */
  public record Array(Vector values, int rows) {
    /** Returns the values, if their shape is that of an index set. */
    public double[] fitted(Domain domain) {
      if (rows >= 0 && domain.size() > 0) {
        Vector first = domain.set().columns()[0];
        int wanted = TupleSet.distinct(new Vector[] {first}, domain.size()).size();
        require(domain, wanted, rows, "row");
        if (domain.size() % wanted == 0) {
          require(domain, domain.size() / wanted, values.size() / rows, "column");
        }
      }
      require(domain, domain.size(), values.size(), "value");
      return values.doubles();
    }

    private static void require(Domain domain, int wanted, int given, String unit) {
      if (wanted != given) {
        Entity entity = domain.entity();
        throw DataErrors.wrongLength(entity.name(), entity.domain().span(), wanted, given, unit)
            .toException();
      }
    }
  }

  /** Where the rows of a table come from. Threads may share it. */
  public interface TableSource {
    Table read();

    @Nullable Path file();
  }

  public static AssignedData of(TableSource table) {
    return new AssignedData(null, null, Symbols.UNSET, null, table, false, Map.of());
  }

  /** This with one more assignment. */
  public AssignedData plus(AssignmentLog assignment) {
    return withLog(assignment.after(log));
  }

  /** This with one more element from outside the text. */
  public AssignedData pinning(List<Object> subscripts, AssignmentLog assignment) {
    Map<List<Object>, AssignmentLog> more = new LinkedHashMap<>(pins);
    more.put(subscripts, assignment);
    return withPins(more);
  }

  public AssignedData withPins(Map<List<Object>, AssignmentLog> replaced) {
    return new AssignedData(array, log, fallback, flags, table, bound, replaced);
  }

  /** What the text has assigned, and then the pins. */
  @Nullable AssignmentLog assignments() {
    AssignmentLog all = log;
    for (AssignmentLog pin : pins.values()) {
      all = pin.after(all);
    }
    return all;
  }

  public AssignedData withLog(AssignmentLog replaced) {
    return new AssignedData(array, replaced, fallback, flags, table, bound, pins);
  }

  public AssignedData withFallback(double value) {
    return new AssignedData(array, log, value, flags, table, bound, pins);
  }

  AssignedData withFlags(AssignmentLog replaced) {
    return new AssignedData(array, log, fallback, replaced, table, bound, pins);
  }

  /** Whether the subscripts that were given have this many components. */
  boolean fits(int arity) {
    AssignmentLog all = assignments();
    return (all == null || all.arity() == arity) && (flags == null || flags.arity() == arity);
  }

  /** The values by position, with {@link Symbols#UNSET} for the rest, or null if there are none. */
  double @Nullable [] values(Domain domain, Symbols symbols) {
    double[] values = array == null ? null : array.fitted(domain);
    AssignmentLog all = assignments();
    return all == null ? values : all.replay(domain, values, symbols);
  }
}
