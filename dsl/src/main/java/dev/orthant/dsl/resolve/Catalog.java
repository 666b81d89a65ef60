package dev.orthant.dsl.resolve;

import static java.util.Objects.requireNonNull;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.ErrorCollector;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The declarations of a model, resolved. It does not change once it is made. */
public final class Catalog {
  private final Map<String, Operator> functions;
  private final Map<String, Declaration> declarations;
  private final Map<String, Entity> entities = new HashMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private final Map<String, Set<String>> mentions = new HashMap<>();
  private final Map<String, Set<String>> columns = new HashMap<>();
  private final Set<String> random = new HashSet<>();
  private final List<Declaration> columnwise = new ArrayList<>();
  private final List<Entity> ordered = new ArrayList<>();
  private final Set<String> suspended = new LinkedHashSet<>();
  private Entity.@Nullable Problem lastProblem;
  private List<Diagnostic> suspension = List.of();
  private Dependencies dependencies = new Dependencies(Map.of());

  /** Present while the declarations are being resolved. */
  private @Nullable Draft draft;

  /** A catalog with no declarations, whose terms may call some further functions. */
  public Catalog(Map<String, Operator> functions) {
    this(functions, new LinkedHashMap<>());
  }

  private Catalog(Map<String, Operator> functions, Map<String, Declaration> declarations) {
    this.functions = functions;
    this.declarations = declarations;
  }

  /** The functions on strings and the random ones, whose names a program may take for its own. */
  public static List<String> dataFunctions() {
    return DataCalls.names();
  }

  /** Whether a name has a value in some place without being declared. */
  public static boolean isPredefined(Identifier name) {
    return name.text().equals("pi")
        || Coefficients.SUMS.contains(name.text())
        || LastSolve.NONE.named(name.text(), name.span()) != null;
  }

  public static List<String> builtInFunctions() {
    return CallResolver.builtIns();
  }

  /**
   * Adds declarations, which may refer to each other in any order. An earlier declaration that no
   * longer fits is suspended: it stays, and any use of it is an error until it fits again.
   *
   * @param replace whether a name that is already declared is replaced, or is an error
   */
  public Catalog plus(List<Declaration> added, boolean replace, WorkLimits budget) {
    Draft work = new Draft(budget);
    Catalog next = new Catalog(functions, new LinkedHashMap<>(declarations));
    boolean disturbs = !suspended.isEmpty();
    for (Declaration written : added) {
      Declaration declaration = Coefficients.named(written, added);
      disturbs |= !Coefficients.in(declaration).isEmpty();
      String name = next.keyOf(declaration, replace);
      Declaration earlier = next.declarations.get(name);
      if (earlier != null && !replace) {
        work.problems.add(
            NameErrors.duplicateName(
                requireNonNull(declaration.name()),
                earlier.span(),
                isLikeData(declaration, earlier)));
      } else {
        next.declarations.put(name, declaration);
        work.added.add(name);
        disturbs |= earlier != null || name.equals("pi") || declaration instanceof Declaration.Def;
      }
    }
    if (!disturbs) {
      next.inherit(this);
    }
    next.resolveAll(work);
    return next;
  }

  /** The name of a declaration. At a prompt, one nameless objective replaces another. */
  private String keyOf(Declaration declaration, boolean replace) {
    Identifier name = declaration.name();
    if (name != null) {
      return name.text();
    }
    return replace && declaration instanceof Declaration.Objective
        ? "#"
        : "#" + declarations.size();
  }

  private void inherit(Catalog earlier) {
    entities.putAll(earlier.entities);
    heights.putAll(earlier.heights);
    mentions.putAll(earlier.mentions);
    random.addAll(earlier.random);
    for (Map.Entry<String, Set<String>> used : earlier.columns.entrySet()) {
      columns.put(used.getKey(), new TreeSet<>(used.getValue()));
    }
  }

  private void resolveAll(Draft work) {
    draft = work;
    for (Declaration declaration : declarations.values()) {
      if (!Coefficients.in(declaration).isEmpty()) {
        columnwise.add(declaration);
      }
    }
    for (String name : declarations.keySet()) {
      try {
        Entity entity = complete(name, work);
        ordered.add(entity);
        lastProblem = entity instanceof Entity.Problem problem ? problem : lastProblem;
      } catch (DiagnosticException e) {
        work.problemsOf(name).add(e);
        suspended.add(name);
      }
    }
    draft = null;
    dependencies = new Dependencies(mentions);
    for (List<String> cycle : dependencies.cycles(declarations.keySet())) {
      if (isUnbreakable(cycle)) {
        List<String> loop = dependencies.loop(cycle);
        Declaration first = requireNonNull(declarations.get(loop.get(0)));
        Span span = requireNonNull(first.name()).span();
        work.problems.add(
            DeclarationErrors.cyclicDefinition(span, loop, first instanceof Declaration.Def));
      }
    }
    work.problems.throwIfAny();
    suspension = work.misfits.errors();
    if (!Collections.disjoint(suspended, work.added)) {
      throw new DiagnosticException(suspension);
    }
  }

  /** Only subscripts can give a recursion a way out, and no {@code def} may call itself. */
  private boolean isUnbreakable(List<String> cycle) {
    for (String name : cycle) {
      if (indexingOf(requireNonNull(declarations.get(name))) != null) {
        return false;
      }
    }
    return true;
  }

  /** The state of a resolution that is under way. */
  private static final class Draft {
    final WorkLimits budget;
    final ErrorCollector problems;
    final ErrorCollector misfits;
    final Set<String> added = new HashSet<>();
    final Map<String, DeclarationResolver> begun = new HashMap<>();
    final Set<String> inHeader = new HashSet<>();
    final Set<String> inBody = new HashSet<>();
    final Set<String> failed = new HashSet<>();
    final List<String> path = new ArrayList<>();

    Draft(WorkLimits budget) {
      this.budget = budget;
      this.problems = new ErrorCollector(budget);
      this.misfits = new ErrorCollector(budget);
    }

    ErrorCollector problemsOf(String name) {
      return added.contains(name) ? problems : misfits;
    }
  }

  private DeclarationResolver begin(String name, Draft work) {
    DeclarationResolver begun = work.begun.get(name);
    if (begun != null) {
      return begun;
    }
    if (!work.inHeader.add(name)) {
      throw ErrorCollector.reportedElsewhere();
    }
    work.path.add(name);
    try {
      Resolver resolver = new Resolver(this, work.budget, work.problemsOf(name), false);
      begun = new DeclarationResolver(name, requireNonNull(declarations.get(name)), resolver);
    } finally {
      work.path.remove(work.path.size() - 1);
    }
    work.begun.put(name, begun);
    return begun;
  }

  private Entity complete(String name, Draft work) {
    Entity entity = entities.get(name);
    if (entity != null) {
      return entity;
    }
    DeclarationResolver begun = begin(name, work);
    if (!work.failed.add(name)) {
      throw ErrorCollector.reportedElsewhere();
    }
    work.inBody.add(name);
    try {
      entity = begun.entity();
    } finally {
      work.inBody.remove(name);
      mentions.put(name, begun.resolver.mentions);
    }
    if (begun.resolver.hasFailed()) {
      throw ErrorCollector.reportedElsewhere();
    }
    entities.put(name, entity);
    if (begun.resolver.dataCalls.hasDrawn()) {
      random.add(name);
    }
    heights.put(name, begun.height());
    return entity;
  }

  /** The header of a declared name, which is resolved now if it comes later in the text. */
  Entity.Header header(Identifier reference) {
    String name = reference.text();
    Draft work = draft;
    if (work == null || entities.containsKey(name)) {
      return entity(name).header();
    }
    int seen = work.path.indexOf(name);
    if (seen >= 0) {
      List<String> loop = work.path.subList(seen, work.path.size());
      throw DeclarationErrors.cyclicDomain(reference.span(), loop).toException();
    }
    return begin(name, work).header;
  }

  /** The shape of a set's members, which inside its own formula is not yet known. */
  SetTerm.Shape shape(String set) {
    Draft work = draft;
    if (work != null && work.inBody.contains(set)) {
      return SetTerm.Shape.ANY;
    }
    return ((Entity.Family) (work == null ? entity(set) : complete(set, work))).shape();
  }

  void useColumn(String table, String column) {
    columns.putIfAbsent(table, new TreeSet<>());
    requireNonNull(columns.get(table)).add(column);
  }

  /** The variables that place themselves in rows. */
  List<Declaration> columnwise() {
    return columnwise;
  }

  public static Expr.@Nullable Indexing indexingOf(Declaration declaration) {
    if (declaration instanceof Declaration.Param param) {
      return param.indexing();
    } else if (declaration instanceof Declaration.Var variable) {
      return variable.indexing();
    } else if (declaration instanceof Declaration.Set set) {
      return set.indexing();
    } else if (declaration instanceof Declaration.Objective objective) {
      return objective.indexing();
    } else if (declaration instanceof Declaration.Constraint constraint) {
      return constraint.indexing();
    } else if (declaration instanceof Declaration.Problem problem) {
      return problem.indexing();
    }
    return declaration instanceof Declaration.Check check ? check.indexing() : null;
  }

  public Map<String, Operator> functions() {
    return functions;
  }

  public @Nullable Declaration declaration(String name) {
    return declarations.get(name);
  }

  public List<Declaration> declarations() {
    return List.copyOf(declarations.values());
  }

  /** The names that text can spell. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : declarations.values()) {
      if (declaration.name() != null) {
        names.add(declaration.name().text());
      }
    }
    return names;
  }

  List<String> defNames() {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : declarations.values()) {
      if (declaration instanceof Declaration.Def def) {
        names.add(def.name().text());
      }
    }
    return names;
  }

  /** The entity of a name that is declared. */
  public Entity entity(String name) {
    Entity entity = entities.get(name);
    if (entity == null) {
      throw new DiagnosticException(suspension);
    }
    return entity;
  }

  /** The entity of a name, unless it is undeclared or suspended. */
  public @Nullable Entity find(String name) {
    return entities.get(name);
  }

  /** Throws the errors of the suspended declarations, if there are any. */
  public void requireWhole() {
    if (!suspended.isEmpty()) {
      throw new DiagnosticException(suspension);
    }
  }

  /** A warning, if this has suspended a declaration that an earlier catalog had not. */
  public List<Diagnostic> suspendedSince(Catalog earlier) {
    for (String name : suspended) {
      if (!earlier.suspended.contains(name)) {
        return List.of(DeclarationErrors.suspended(suspension.get(0)));
      }
    }
    return List.of();
  }

  /** The entity of a name that a user gave, at a place if there is one. */
  public Entity lookUp(String name, @Nullable Span span) {
    if (name.startsWith("#") || !declarations.containsKey(name)) {
      throw NameErrors.undeclared(span, name, Spelling.nearest(name, names())).toException();
    }
    return entity(name);
  }

  /** Every entity that is not suspended, in the order of declaration. */
  public List<Entity> entities() {
    return ordered;
  }

  /** The named problem that was declared last, if there is one. */
  public Entity.@Nullable Problem lastProblem() {
    return lastProblem;
  }

  /** Whether a declaration itself calls a random function. */
  public boolean isRandom(String name) {
    return random.contains(name);
  }

  /** The height of the tallest term in a declaration. */
  public int height(String name) {
    return heights.getOrDefault(name, 1);
  }

  /** The columns of a table that the declarations use. */
  public Set<String> columnsUsed(String table) {
    return columns.getOrDefault(table, Set.of());
  }

  public Dependencies dependencies() {
    return dependencies;
  }

  /** Whether a second declaration of a param or a set could be a data statement for the first. */
  private static boolean isLikeData(Declaration second, Declaration first) {
    return (second instanceof Declaration.Param param
            && first instanceof Declaration.Param
            && param.indexing() == null)
        || (second instanceof Declaration.Set set
            && first instanceof Declaration.Set
            && set.indexing() == null);
  }
}
