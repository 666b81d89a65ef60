package dev.orthant.dsl.script;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.AssignmentLog;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.Phrases;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Binding} into what a name is given, if it suits the name's declaration. */
final class Bindings {
  private final Entity entity;
  private final Symbols symbols;

  private Bindings(Entity entity, Symbols symbols) {
    this.entity = entity;
    this.symbols = symbols;
  }

  static void apply(String name, Binding binding, State state, FileAccess access) {
    Entity entity = state.catalog().lookUp(name, null);
    Bindings bindings = new Bindings(entity, state.symbols());
    AssignedData.Array array = null;
    AssignmentLog log = null;
    AssignedData.TableSource table = null;
    if (entity instanceof Entity.DataTable declared) {
      table = bindings.table(declared.declaration(), binding, access);
      if (binding instanceof Binding.Contents contents) {
        requireColumns(contents.table(), state.catalog().columnsUsed(name));
      }
    } else if (entity instanceof Entity.Family family) {
      log = bindings.members(family, binding);
    } else if (!(entity instanceof Entity.Param || entity instanceof Entity.Variable)) {
      throw entity.misused(null, "only a param, a set, a table or a start can be given a value");
    } else if (binding instanceof Binding.Element element) {
      state.give(name, state.given(name).pinning(element.subscripts(), bindings.element(element)));
      return;
    } else if (binding instanceof Binding.Dense dense) {
      array = bindings.array(dense);
    } else {
      log = bindings.values(binding);
    }
    state.give(
        name,
        new AssignedData(
            array, log, Symbols.UNSET, state.given(name).flags(), table, true, Map.of()));
  }

  private static void requireColumns(Table table, Set<String> used) {
    try {
      for (String column : used) {
        table.column(column);
      }
    } catch (TableException e) {
      throw LoadedTable.placed(e, null);
    }
  }

  private DiagnosticException mismatch(String expected, Binding binding) {
    String given = "a table";
    if (binding instanceof Binding.Scalar scalar) {
      given = "the one value " + Phrases.item(scalar.value());
    } else if (binding instanceof Binding.Element) {
      given = "one element";
    } else if (binding instanceof Binding.Dense dense) {
      given = dense.rows() < 0 ? "an array" : "a matrix";
    } else if (binding instanceof Binding.Sparse) {
      given = "a map";
    } else if (binding instanceof Binding.Members) {
      given = "a set";
    }
    return binding instanceof Binding.Scalar && entity instanceof Entity.Valued
        ? DataErrors.oneValueForMany(entity.name(), entity.kind(), expected, given).toException()
        : DataErrors.wrongBinding(entity.name(), entity.kind(), expected, given).toException();
  }

  private DiagnosticException wrongValues(Binding binding) {
    int arity = entity.domain().arity();
    String several = arity == 2 ? "an array, a matrix or a map" : "an array or a map";
    return mismatch(arity == 0 ? "one value" : several, binding);
  }

  private AssignedData.TableSource table(
      Declaration.Table declaration, Binding binding, FileAccess access) {
    if (binding instanceof Binding.Contents contents) {
      return new InMemory(contents.table());
    }
    if (binding instanceof Binding.TableFile file) {
      return new TableFile(declaration, access, file.file());
    }
    throw mismatch("columns or a file", binding);
  }

  private record InMemory(Table read) implements AssignedData.TableSource {
    @Override
    public @Nullable Path file() {
      return null;
    }
  }

  private AssignmentLog members(Entity.Family family, Binding binding) {
    if (family.domain().arity() > 0) {
      throw entity.misused(null, "its members can only be given in the model or its data");
    }
    if (!(binding instanceof Binding.Members listed)) {
      throw mismatch("its members", binding);
    }
    int arity = family.shape().arity();
    for (List<Object> member : listed.members()) {
      if (member.size() != arity) {
        throw DataErrors.wrongArity(null, entity.name(), arity, member.size()).toException();
      }
    }
    int size = listed.members().size();
    Vector[] columns = columns(listed.members(), arity);
    TupleSet set = TupleSet.distinct(columns, size);
    int repeat = set.firstRepeat(columns, size);
    if (repeat >= 0) {
      throw DataErrors.listedTwice(null, entity.name(), listed.members().get(repeat)).toException();
    }
    return AssignmentLog.of(new Vector[0], set, null);
  }

  private AssignedData.Array array(Binding.Dense dense) {
    int arity = entity.domain().arity();
    if (arity == 0 || (dense.rows() >= 0 && arity != 2)) {
      throw wrongValues(dense);
    }
    return new AssignedData.Array(defined(Vector.of(dense.values())), dense.rows());
  }

  private AssignmentLog values(Binding binding) {
    int arity = entity.domain().arity();
    if (binding instanceof Binding.Scalar scalar && arity == 0) {
      return AssignmentLog.of(new Vector[0], 1, single(scalar.value()), null);
    }
    if (!(binding instanceof Binding.Sparse sparse) || arity == 0) {
      throw wrongValues(binding);
    }
    double[] values = new double[sparse.values().size()];
    int row = 0;
    for (Map.Entry<List<Object>, Double> entry : sparse.values().entrySet()) {
      entity.requireSubscripts(entry.getKey().size(), null);
      values[row++] = entry.getValue();
    }
    Vector[] keys = columns(sparse.values().keySet(), arity);
    return AssignmentLog.of(keys, values.length, defined(Vector.of(values)), entry -> null);
  }

  private AssignmentLog element(Binding.Element element) {
    List<Object> subscripts = element.subscripts();
    entity.requireSubscripts(subscripts.size(), null);
    Vector[] keys = columns(List.of(subscripts), subscripts.size());
    return AssignmentLog.of(keys, 1, single(element.value()), entry -> null);
  }

  private Vector single(Object value) {
    if (value instanceof String text && !((Entity.Valued) entity).symbolic()) {
      throw DataErrors.textForNumericParam(null, entity.name(), text).toException();
    }
    return defined(Vector.of(symbols.encode(value)));
  }

  private Vector[] columns(Collection<List<Object>> tuples, int arity) {
    Vector[] columns = new Vector[arity];
    for (int k = 0; k < arity; k++) {
      double[] values = new double[tuples.size()];
      int row = 0;
      for (List<Object> tuple : tuples) {
        values[row++] = symbols.encode(tuple.get(k));
      }
      columns[k] = defined(Vector.ofMixed(values));
    }
    return columns;
  }

  private Vector defined(Vector values) {
    if (values.firstNaN() >= 0) {
      throw DataErrors.boundNaN(entity.name()).toException();
    }
    return values;
  }
}
