package dev.orthant.dsl.script;

import dev.orthant.dsl.data.ActiveElements;
import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.AssignmentLog;
import dev.orthant.dsl.data.Checks;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.NonFiniteTracer;
import dev.orthant.dsl.data.State;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Resolver;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Carries out one {@code let}, {@code fix}, {@code unfix}, {@code drop} or {@code restore}. */
final class Assignments {
  private final Context context;
  private final State state;
  private final Resolver resolver;
  private final TermEvaluator evaluator;
  private final Locals locals;

  /** Whether a value that was bound from outside stays, whatever is assigned. */
  private final boolean bindingsWin;

  /** The elements that a command names: one for each row of a frame. */
  private record Target(Domain domain, Frame frame, Vector positions) {}

  Assignments(Context context, Locals locals, boolean bindingsWin) {
    this.context = context;
    this.state = context.state();
    this.resolver = context.commandResolver();
    this.evaluator = new TermEvaluator(context);
    this.locals = locals;
    this.bindingsWin = bindingsWin;
  }

  void let(Command.Let let) {
    Expr written = let.target();
    if (written instanceof Expr.Field field
        && List.of("val", "dual").contains(field.field().text())) {
      written = field.target();
    }
    if (!(written instanceof Expr.Reference reference)) {
      throw DeclarationErrors.assignedSuffix(written.span()).toException();
    }
    Resolver.Inside inside = resolver.indexing(let.indexing(), locals.scope(), let.span());
    Entity entity = resolver.target(reference.name(), inside.scope());
    if (entity instanceof Entity.Family family) {
      letSet(family, reference, inside, let.value());
    } else if (entity instanceof Entity.Valued valued && !(entity instanceof Entity.Defined)) {
      assign(valued, reference, inside, let.value());
    } else {
      throw entity.misused(
          reference.span(), "let changes only a param, a set, a variable or a dual");
    }
  }

  void fix(Command.Fix fix) {
    Resolver.Inside inside = resolver.indexing(fix.indexing(), locals.scope(), fix.span());
    Entity entity = resolver.target(fix.target().name(), inside.scope());
    if (!(entity instanceof Entity.Variable variable)) {
      throw entity.misused(fix.target().span(), "only a variable can be fixed or unfixed");
    }
    Expr value = fix.value();
    Target target =
        value == null
            ? elementsOrAll(entity, fix.target(), inside)
            : assign(variable, fix.target(), inside, value);
    if (!fix.fixed()) {
      requireListed(target, "unfix", fix.target());
    }
    flag(target, fix.fixed());
  }

  void drop(Command.Drop drop) {
    Resolver.Inside inside = resolver.indexing(drop.indexing(), locals.scope(), drop.span());
    Entity entity = resolver.target(drop.target().name(), inside.scope());
    if (!entity.isObjective() && !(entity instanceof Entity.Constraint)) {
      throw entity.misused(
          drop.target().span(), "only a constraint or an objective can be dropped or restored");
    }
    Target target = elementsOrAll(entity, drop.target(), inside);
    if (!drop.dropped()) {
      requireListed(target, "restore", drop.target());
    }
    flag(target, drop.dropped());
    State.Choice chosen = state.objective();
    if (drop.dropped() && chosen != null && chosen.name().equals(entity.name())) {
      state.choose(null);
    }
  }

  /** Chooses an objective or a problem, whichever of those that are allowed the name is. */
  void choose(Expr.Reference chosen, boolean objective, boolean problem) {
    String name = chosen.name().text();
    if (problem
        && name.equals(ActiveElements.WHOLE_MODEL)
        && state.catalog().declaration(name) == null) {
      state.chooseProblem(new State.Choice(name, List.of()));
      return;
    }
    Resolver.Inside inside = resolver.indexing(null, locals.scope(), chosen.span());
    Entity entity = resolver.target(chosen.name(), inside.scope());
    if (!(entity instanceof Entity.Problem ? problem : objective && entity.isObjective())) {
      String allowed =
          !problem ? "an objective" : objective ? "an objective or a problem" : "a problem";
      throw entity.misused(chosen.span(), "only " + allowed + " can be chosen");
    }
    Target target = elements(entity, chosen, inside);
    State.Choice choice =
        new State.Choice(
            name, state.symbols().member(target.domain.set(), target.positions.intAt(0)));
    if (entity.isObjective()) {
      state.choose(choice);
    } else {
      state.chooseProblem(choice);
    }
  }

  private void requireListed(Target target, String verb, Expr.Reference written) {
    ActiveElements.requireListed(target.domain, target.positions, verb, written.span(), context);
  }

  private void flag(Target target, boolean flagged) {
    if (target.frame.size() > 0) {
      state.flag(target.domain, target.positions, target.frame.size(), flagged);
    }
  }

  /** An indexed name with no subscripts stands for all its elements. */
  private Target elementsOrAll(Entity entity, Expr.Reference reference, Resolver.Inside inside) {
    if (reference.subscripts().isEmpty() && inside.indexing().entries().isEmpty()) {
      Domain domain = context.domain(entity.name());
      return new Target(domain, domain.frame(), domain.all());
    }
    return elements(entity, reference, inside);
  }

  private Target elements(Entity entity, Expr.Reference reference, Resolver.Inside inside) {
    List<ScalarTerm> subscripts = resolver.subscripts(reference.subscripts(), inside.scope());
    resolver.finish();
    entity.requireSubscripts(subscripts.size(), reference.span());
    Frame frame = evaluator.expand(inside.indexing(), locals.row());
    Domain domain = context.domain(entity.name());
    Vector positions =
        frame.size() == 0
            ? Vector.sequence(0, 0)
            : evaluator.locate(domain, subscripts, frame, reference.span());
    return new Target(domain, frame, positions);
  }

  private boolean isPinned(Entity entity) {
    return bindingsWin && state.given(entity.name()).bound();
  }

  /** Every value is computed before any is assigned. */
  private Target assign(
      Entity.Valued entity, Expr.Reference reference, Resolver.Inside inside, Expr value) {
    ScalarTerm term =
        entity.symbolic()
            ? resolver.term(value, inside.scope())
            : resolver.number(value, inside.scope());
    Target target = elements(entity, reference, inside);
    Frame frame = target.frame;
    if (frame.size() == 0 || isPinned(entity)) {
      return target;
    }
    Vector values =
        entity.symbolic() ? evaluator.value(term, frame) : evaluator.number(term, frame);
    int undefined = values.firstNaN();
    if (undefined >= 0) {
      throw NonFiniteTracer.of(term, frame.row(undefined), context).toException();
    }
    AssignedData before = state.given(entity.name());
    state.assign(target.domain, target.positions, frame.size(), values);
    if (!before.pins().isEmpty()) {
      settlePins(target, before);
    }
    try {
      if (!bindingsWin && entity instanceof Entity.Param param) {
        Checks.assigned(param, target.positions, context);
      }
    } catch (DiagnosticException e) {
      state.give(entity.name(), before);
      throw e;
    }
    return target;
  }

  /** An element that was bound from outside gets that value back, or else is bound no longer. */
  private void settlePins(Target target, AssignedData before) {
    String name = target.domain.entity().name();
    TupleSet assigned = TupleSet.distinct(new Vector[] {target.positions}, target.frame.size());
    Map<List<Object>, AssignmentLog> kept = new LinkedHashMap<>(before.pins());
    for (Map.Entry<List<Object>, AssignmentLog> pin : before.pins().entrySet()) {
      Vector position = Vector.of((double) target.domain.find(pin.getKey(), state.symbols()));
      if (assigned.find(new Vector[] {position}).at(0) < 0) {
        continue;
      }
      if (bindingsWin) {
        state.assign(target.domain, position, 1, pin.getValue().values());
      } else {
        kept.remove(pin.getKey());
      }
    }
    if (kept.size() < before.pins().size()) {
      state.give(name, state.given(name).withPins(kept));
    }
  }

  private void letSet(
      Entity.Family family, Expr.Reference reference, Resolver.Inside inside, Expr value) {
    SetTerm term = resolver.set(value, inside.scope());
    Target target = elements(family, reference, inside);
    int arity = family.shape().arity();
    List<TupleSet> sets = new ArrayList<>();
    for (int row = 0; row < target.frame.size() && !isPinned(family); row++) {
      TupleSet members = evaluator.set(term, target.frame.row(row));
      if (members.size() > 0 && members.arity() != arity) {
        throw DataErrors.wrongArity(value.span(), family.name(), arity, members.arity())
            .toException();
      }
      sets.add(members.size() == 0 ? TupleSet.empty(arity) : members);
    }
    for (int row = 0; row < sets.size(); row++) {
      state.assign(target.domain, target.positions.intAt(row), sets.get(row));
    }
  }
}
