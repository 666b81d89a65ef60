package dev.orthant.dsl.resolve;

import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves calls of the functions that take only data: those on strings, and the random ones. */
final class DataCalls {
  private final Resolver resolver;

  /** The declaration that is being resolved, or null in a command. */
  @Nullable String owner;

  private int draws;

  DataCalls(Resolver resolver) {
    this.resolver = resolver;
  }

  static List<String> names() {
    List<String> names = new ArrayList<>();
    for (StringFunction function : StringFunction.values()) {
      names.add(function.spelling());
    }
    for (Distribution distribution : Distribution.values()) {
      names.add(distribution.spelling());
    }
    return names;
  }

  boolean hasDrawn() {
    return draws > 0;
  }

  /** The term of a call, or null if it calls none of these functions. */
  @Nullable ScalarTerm resolve(Expr.Call call, Scope scope) {
    for (StringFunction function : StringFunction.values()) {
      if (function.spelling().equals(call.function().text())) {
        return onStrings(function, call, scope);
      }
    }
    for (Distribution distribution : Distribution.values()) {
      if (distribution.spelling().equals(call.function().text())) {
        return draw(distribution, call, scope);
      }
    }
    return null;
  }

  private ScalarTerm onStrings(StringFunction function, Expr.Call call, Scope scope) {
    CallResolver.requireArguments(call, function.fewest, function.most);
    List<ScalarTerm> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      ScalarTerm term = resolver.term(argument, scope);
      if (arguments.size() < function.texts) {
        term = TermFactory.reading(term, ScalarTerm.Reading.TEXT_OR_EMPTY);
      }
      arguments.add(resolver.data(term, "a string"));
    }
    return new ScalarTerm.StringCall(function, arguments, Traits.of(call.span(), arguments));
  }

  /** A draw depends on every dummy in force, so that each element gets a number of its own. */
  private ScalarTerm draw(Distribution distribution, Expr.Call call, Scope scope) {
    CallResolver.requireArguments(call, distribution.parameters, distribution.parameters);
    List<ScalarTerm> parameters = new ArrayList<>();
    for (ScalarTerm parameter : resolver.numbers(call.arguments(), scope)) {
      parameters.add(resolver.data(parameter, "a random number"));
    }
    Traits everyDummy = new Traits(call.span(), (1L << scope.slots()) - 1, null, 0);
    Traits traits = Traits.of(call.span(), parameters).over(everyDummy);
    return new ScalarTerm.Draw(distribution, parameters, owner, draws++, traits);
  }
}
