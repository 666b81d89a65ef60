package dev.orthant.dsl.fault;

import static dev.orthant.dsl.fault.Phrases.excerpt;
import static dev.orthant.dsl.fault.Phrases.line;
import static dev.orthant.grammar.source.Diagnostic.error;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declaration or a command that says something impossible. */
public final class DeclarationErrors {
  private DeclarationErrors() {}

  public static Diagnostic cyclicDefinition(Span span, List<String> loop, boolean def) {
    String name = "'" + loop.get(0) + "'";
    String path = Phrases.loop(loop);
    return def
        ? error(span, name + " calls itself")
            .withHint(
                (path + "\nfor a recurrence, use an indexed param or defined variable").strip())
        : error(span, name + " is defined in terms of itself").withHint(path);
  }

  public static Diagnostic cyclicDomain(Span span, List<String> loop) {
    return error(span, "the index set of '" + loop.get(0) + "' depends on '" + loop.get(0) + "'")
        .withHint(Phrases.loop(loop));
  }

  public static Diagnostic secondValue(Span span, String name, Span first) {
    return error(span, "'" + name + "' is given a second value")
        .withHint("it already has " + excerpt(first) + "; keep one of them");
  }

  public static Diagnostic repeatedPhrase(Span span, String name) {
    return error(span, "'" + name + "' already has a phrase of this kind")
        .withHint("keep one of them");
  }

  public static Diagnostic misplacedAttribute(Span span, String kind) {
    return error(span, "'" + excerpt(span) + "' does not apply to a " + kind);
  }

  public static Diagnostic boundedDefinition(Span span, String name) {
    return error(span, "'=' makes '" + name + "' a defined variable, which cannot have bounds")
        .withHint("for a starting value, write := instead of =");
  }

  public static Diagnostic strictBound(Span span, Relation relation) {
    String hint =
        relation == Relation.UNEQUAL
            ? "bounds are written with <=, >= and ="
            : "write " + relation.symbol() + "=; to stay clear of the bound, move it a little";
    return error(span, "a bound cannot use '" + relation.symbol() + "'").withHint(hint);
  }

  public static Diagnostic discreteVariable(Span span, String name) {
    return error(
            span, "'" + name + "' ranges over a set, but only continuous variables are supported")
        .withHint("for an interval, write in [lower, upper]");
  }

  public static Diagnostic integerVariable(Span span, String name, boolean binary) {
    String kind = binary ? "binary" : "integer";
    return error(
            span, "'" + name + "' is " + kind + ", but only continuous variables are supported")
        .withHint(
            binary
                ? "to let it take any value from 0 to 1, write in [0, 1]"
                : "remove 'integer' to let it take any value within its bounds");
  }

  public static Diagnostic badDimension(Span span, int limit) {
    return error(span, "dimen takes a whole number from 1 to " + limit);
  }

  public static Diagnostic noObjective() {
    return error(null, "the model has no objective").withHint("add one, as in minimize cost: ...;");
  }

  /** The kinds are such as "a param"; what is wanted, such as "only a variable can be fixed". */
  public static Diagnostic wrongKind(
      @Nullable Span span, String name, String kind, String wanted, Span declared) {
    return error(span, "'" + name + "' is " + kind + ", and " + wanted)
        .withHint("it is declared on " + line(declared, span));
  }

  public static Diagnostic suspended(Diagnostic cause) {
    return Diagnostic.warning(
            cause.span(), "this earlier declaration no longer fits: " + cause.message())
        .withHint("declare it again before solving");
  }

  public static Diagnostic bareComparison(Span span) {
    return error(span, "this comparison is not part of any declaration")
        .withHint(
            "to make it a constraint, give it a name: subject to limit: " + excerpt(span) + ";");
  }

  public static Diagnostic assignedSuffix(Span span) {
    return error(span, "a suffix or a cell cannot be assigned")
        .withHint("to move a bound, declare it with a param, and let that param");
  }

  public static Diagnostic notAMember(Span span, String name) {
    return error(span, "'" + name + "' cannot be part of a problem")
        .withHint("a problem lists variables, constraints and objectives");
  }

  /** The verb is "unfix" or "restore". */
  public static Diagnostic outsideProblem(Span span, String verb, String element, String problem) {
    return error(
            span,
            "cannot " + verb + " " + element + ", which problem '" + problem + "' does not list")
        .withHint("add it to that problem, or go back to the whole model with: problem Initial;");
  }

  public static Diagnostic reportNeedsIndex(Span set) {
    return Diagnostic.error(
            set, "a declaration that uses the solution must name each of its indices")
        .withHint("as in 'param unused {i in I} := supply[i] - x[i];'");
  }
}
