package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.LastSolve;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.tree.Declaration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Declarations, what they have been given, and a cache of what follows. One thread changes it at a
 * time; a state that nobody changes or evaluates any more may be copied by several at once.
 */
public final class State {
  final Map<String, Domain> domains = new HashMap<>();
  final Map<String, Elements> elements = new HashMap<>();
  final Map<String, LoadedTable> sheets = new LinkedHashMap<>();

  final IndexCache indexes = new IndexCache();
  private final Symbols symbols;
  private final Map<String, AssignedData> givens = new HashMap<>();
  private Catalog catalog;
  private @Nullable Choice objective;
  private @Nullable Choice problem;

  /** What stands in for terms over rows that are on other machines. */
  @Nullable Precomputed precomputed;

  private LastSolve lastSolve = LastSolve.NONE;
  private RandomSeed seed = RandomSeed.DEFAULT;

  /** An element of an objective or of a named problem. */
  public record Choice(String name, List<Object> subscripts) {}

  public State(Catalog catalog, Symbols symbols) {
    this.catalog = catalog;
    this.symbols = symbols;
  }

  /** A state that starts as this one, shares its arrays, and changes apart from it. */
  public State fork() {
    return copy(symbols.fork());
  }

  /** Like {@link #fork}, with symbols that include these. */
  public State copy(Symbols superset) {
    State copy = new State(catalog, superset);
    copy.objective = objective;
    copy.problem = problem;
    copy.precomputed = precomputed;
    copy.lastSolve = lastSolve;
    copy.seed = seed;
    copy.givens.putAll(givens);
    copy.domains.putAll(domains);
    for (Map.Entry<String, Elements> entry : elements.entrySet()) {
      if (entry.getValue().isComplete()) {
        copy.elements.put(entry.getKey(), entry.getValue());
        entry.getValue().share();
      }
    }
    for (Map.Entry<String, LoadedTable> entry : sheets.entrySet()) {
      copy.sheets.put(entry.getKey(), entry.getValue().copy());
    }
    return copy;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Symbols symbols() {
    return symbols;
  }

  /** The tables that have been read. */
  public Collection<LoadedTable> sheets() {
    return sheets.values();
  }

  public @Nullable Choice objective() {
    return objective;
  }

  public void choose(@Nullable Choice chosen) {
    objective = chosen;
  }

  public void use(Precomputed values) {
    precomputed = values;
  }

  /** The problem that a command has chosen. */
  public @Nullable Choice problem() {
    return problem;
  }

  /** Chooses a problem, and with it the first objective that it lists. */
  public void chooseProblem(@Nullable Choice chosen) {
    problem = chosen;
    objective = null;
  }

  /** What commands can read about the last solve. */
  public LastSolve lastSolve() {
    return lastSolve;
  }

  public void solved(LastSolve outcome) {
    lastSolve = outcome;
  }

  public RandomSeed seed() {
    return seed;
  }

  /** Has every random number drawn again. */
  public void reseed(RandomSeed next) {
    seed = next;
    declare(catalog);
  }

  /** Has the random numbers in one declaration drawn afresh when it is next given anything. */
  public void redraw(String name) {
    seed = seed.afterReset(name);
  }

  void countDraw() {
    seed = seed.afterCommand();
  }

  /** Takes new declarations. A name loses what it was given if it is replaced or changes shape. */
  @SuppressWarnings("ReferenceEquality")
  public void declare(Catalog next) {
    for (Iterator<String> names = givens.keySet().iterator(); names.hasNext(); ) {
      if (!keepsShape(names.next(), next)) {
        names.remove();
      }
    }
    if (objective != null && !isStillObjective(objective, next.find(objective.name()))) {
      objective = null;
    }
    if (lastProblemIn(next) != lastProblemIn(catalog)) {
      chooseProblem(null);
    }
    catalog = next;
    domains.clear();
    elements.clear();
    sheets.clear();
    indexes.clear();
  }

  private static @Nullable Declaration lastProblemIn(Catalog catalog) {
    Entity last = catalog.lastProblem();
    return last == null ? null : catalog.declaration(last.name());
  }

  private static boolean isStillObjective(Choice choice, @Nullable Entity entity) {
    return entity != null
        && entity.isObjective()
        && entity.domain().arity() == choice.subscripts().size();
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean keepsShape(String name, Catalog next) {
    Entity before = catalog.find(name);
    Entity after = next.find(name);
    if (catalog.declaration(name) != next.declaration(name)) {
      return false;
    }
    if (before instanceof Entity.Family a
        && after instanceof Entity.Family b
        && a.shape().arity() != b.shape().arity()) {
      return false;
    }
    AssignedData given = given(name);
    return after == null || given.fits(after.domain().arity());
  }

  public AssignedData given(String name) {
    return givens.getOrDefault(name, AssignedData.NOTHING);
  }

  /** Replaces what a name has been given. */
  public void give(String name, AssignedData given) {
    givens.put(name, given);
    elements.remove(name);
    if (given.table() != null) {
      sheets.remove(name);
      domains.remove(name);
    }
    forgetDependents(name);
  }

  /** Lets the data given so far outlast a change of its index set, as assigned values do. */
  public void loosenData() {
    givens.replaceAll(
        (name, given) -> {
          AssignmentLog log = given.log();
          return log == null ? given : given.withLog(log.lenient());
        });
  }

  /** Assigns to some elements, at a cost that follows their number rather than the name's size. */
  public void assign(Domain domain, Vector positions, int rows, Vector values) {
    String name = domain.entity().name();
    AssignedData given = given(name);
    givens.put(name, given.withLog(appended(given.log(), domain, positions, rows, values)));
    if (elements.get(name) instanceof ElementValues known) {
      elements.put(name, known.with(positions, values, rows));
    }
    forgetDependents(name);
  }

  /** Assigns to one set of a family, at a cost that does not follow the family's size. */
  public void assign(Domain domain, int position, TupleSet members) {
    String name = domain.entity().name();
    AssignedData given = given(name);
    AssignmentLog latest = AssignmentLog.of(domain, position, members);
    givens.put(name, given.withLog(latest.after(given.log()).compacted(domain, symbols)));
    if (elements.get(name) instanceof SetFamily known) {
      elements.put(name, known.with(position, members));
    }
    forgetDependents(name);
  }

  /** Fixes or drops some elements, or undoes that. */
  public void flag(Domain domain, Vector positions, int rows, boolean flagged) {
    String name = domain.entity().name();
    AssignedData given = given(name);
    Vector value = Vector.of(flagged ? 1.0 : 0.0);
    givens.put(name, given.withFlags(appended(given.flags(), domain, positions, rows, value)));
  }

  private AssignmentLog appended(
      @Nullable AssignmentLog earlier, Domain domain, Vector positions, int rows, Vector values) {
    AssignmentLog latest = AssignmentLog.of(domain.set().columnsAt(positions), rows, values, null);
    return positions.isIdentity(domain.size())
        ? latest
        : latest.after(earlier).compacted(domain, symbols);
  }

  private void forgetDependents(String name) {
    Set<String> dependents = catalog.dependencies().dependents(name);
    for (String dependent : dependents) {
      elements.remove(dependent);
      Domain domain = domains.get(dependent);
      for (String mentioned :
          domain == null ? Set.<String>of() : domain.entity().header().domainMentions()) {
        if (mentioned.equals(name) || dependents.contains(mentioned)) {
          domains.remove(dependent);
        }
      }
    }
  }
}
