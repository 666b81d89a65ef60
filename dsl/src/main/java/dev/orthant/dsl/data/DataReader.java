package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Items;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out data statements. Each changes nothing unless all of it is in order. */
public final class DataReader {
  private final State state;
  private final Symbols symbols;
  private final Map<String, AssignedData> changes = new LinkedHashMap<>();

  DataReader(State state) {
    this.state = state;
    this.symbols = state.symbols();
  }

  /** Gives names their data, except those whose values are bound from outside. */
  public static void apply(Data statement, State state, WorkLimits budget) {
    DataReader reader = new DataReader(state);
    int entries;
    if (statement instanceof Data.Values values) {
      entries = reader.values(null, List.of(values.name()), values.fallback(), values.blocks());
    } else if (statement instanceof Data.Columns columns) {
      entries = reader.values(columns.set(), columns.names(), columns.fallback(), columns.blocks());
    } else {
      entries = reader.members((Data.Members) statement);
    }
    budget.tick(budget.visit(entries, statement.span()), statement.span());
    reader.commit();
  }

  /** Notes an assignment, which takes effect at {@link #commit}. */
  void change(String name, AssignmentLog assignment) {
    changes.put(name, state.given(name).plus(assignment));
  }

  void commit() {
    for (Map.Entry<String, AssignedData> change : changes.entrySet()) {
      if (!state.given(change.getKey()).bound()) {
        state.give(change.getKey(), change.getValue());
      }
    }
  }

  private Entity declared(Identifier name) {
    if (state.catalog().declaration(name.text()) == null) {
      String nearest = Spelling.nearest(name.text(), state.catalog().names());
      throw NameErrors.undeclaredInData(name, nearest).toException();
    }
    return state.catalog().entity(name.text());
  }

  Entity.Valued valued(Identifier name) {
    Entity entity = declared(name);
    if (entity instanceof Entity.Param param && param.computed()) {
      throw DataErrors.dataForComputed(name, entity.header().span()).toException();
    }
    if (entity instanceof Entity.Param || entity instanceof Entity.Variable) {
      return (Entity.Valued) entity;
    }
    throw entity.misused(name.span(), "this statement gives values to a param or a variable");
  }

  Entity.Family family(Identifier name, int subscripts) {
    Entity entity = declared(name);
    if (!(entity instanceof Entity.Family family)) {
      throw entity.misused(name.span(), "this statement gives members to a set");
    }
    if (family.computed()) {
      throw DataErrors.dataForComputed(name, entity.header().span()).toException();
    }
    entity.requireSubscripts(subscripts, name.span());
    return family;
  }

  private int values(
      @Nullable Identifier set,
      List<Identifier> names,
      @Nullable Items fallback,
      List<Data.Block> blocks) {
    Entity first = valued(names.get(0));
    int arity = first.domain().arity();
    for (Identifier name : names) {
      int own = valued(name).domain().arity();
      if (own != arity) {
        throw DataErrors.unevenColumns(name, own, first.name(), arity).toException();
      }
    }
    Records records = new Records(first.name(), arity, names.size(), blocks, symbols);
    Vector[] keys = records.keys();
    if (set != null) {
      Entity.Family family = family(set, 0);
      if (family.shape().arity() != arity) {
        throw DataErrors.wrongArity(set.span(), set.text(), family.shape().arity(), arity)
            .toException();
      }
      giveMembers(set, new Vector[0], records, keys);
    }
    for (int column = 0; column < names.size(); column++) {
      Entity.Valued entity = valued(names.get(column));
      AssignedData given = state.given(entity.name());
      if (fallback != null) {
        given = given.withFallback(fallback(entity, fallback));
      }
      AssignmentLog assignment = assignment(entity, records, keys, column);
      changes.put(entity.name(), assignment == null ? given : given.plus(assignment));
    }
    return records.size() * names.size();
  }

  private double fallback(Entity.Valued entity, Items items) {
    if (items.size() > 1) {
      throw DataErrors.misplacedItem(items.span(1), "':='").toException();
    }
    double value = Records.item(items, 0, symbols);
    if (Symbols.isText(value) && !entity.symbolic()) {
      throw DataErrors.textForNumericParam(items.span(0), entity.name(), items.text(0))
          .toException();
    }
    return value;
  }

  /** One column of values, less its dots; null if that leaves none. */
  private @Nullable AssignmentLog assignment(
      Entity.Valued entity, Records records, Vector[] allKeys, int column) {
    double[] all = records.values(column);
    int text = entity.symbolic() ? -1 : Vector.ofMixed(all).firstText();
    if (text >= 0) {
      throw DataErrors.textForNumericParam(
              records.valueSpan(text, column), entity.name(), symbols.text(all[text]))
          .toException();
    }
    Vector kept = AssignmentLog.setPositions(all);
    Vector[] keys = new Vector[allKeys.length];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = allKeys[k].gather(kept);
    }
    int repeat = TupleSet.distinct(keys, kept.size()).firstRepeat(keys, kept.size());
    if (repeat >= 0) {
      throw DataErrors.givenTwice(
              records.entrySpan(kept.intAt(repeat)), entity.name(), symbols.decode(keys, repeat))
          .toException();
    }
    Vector values = Vector.of(all).gather(kept);
    return kept.size() == 0
        ? null
        : AssignmentLog.of(keys, kept.size(), values, row -> records.entrySpan(kept.intAt(row)));
  }

  private int members(Data.Members statement) {
    Items items = statement.subscripts();
    Vector[] subscripts = new Vector[items == null ? 0 : items.size()];
    for (int k = 0; items != null && k < subscripts.length; k++) {
      subscripts[k] = Vector.of(Records.item(items, k, symbols));
    }
    Entity.Family family = family(statement.name(), subscripts.length);
    Records records =
        new Records(family.name(), family.shape().arity(), 0, statement.blocks(), symbols);
    giveMembers(statement.name(), subscripts, records, records.keys());
    return records.size();
  }

  private void giveMembers(
      Identifier name, Vector[] subscripts, Records records, Vector[] members) {
    TupleSet set = TupleSet.distinct(members, records.size());
    int repeat = set.firstRepeat(members, records.size());
    if (repeat >= 0) {
      throw DataErrors.listedTwice(
              records.entrySpan(repeat), name.text(), symbols.decode(members, repeat))
          .toException();
    }
    change(name.text(), AssignmentLog.of(subscripts, set, row -> name.span()));
  }
}
