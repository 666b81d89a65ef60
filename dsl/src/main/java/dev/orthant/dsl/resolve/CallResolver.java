package dev.orthant.dsl.resolve;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves calls: a {@code def} is inlined, and any other function becomes a term. */
final class CallResolver {
  /** The built-in functions that are not operators of the engine. */
  private static final List<String> OTHERS =
      List.of(
          "logsumexp",
          "card",
          "ord",
          "ord0",
          "member",
          "first",
          "last",
          "next",
          "prev",
          "nextw",
          "prevw");

  private static final int MANY = Integer.MAX_VALUE;

  private final Resolver resolver;
  private final List<String> inlining = new ArrayList<>();
  private @Nullable Span outermost;
  private boolean checking;

  CallResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  static List<String> builtIns() {
    List<String> names = new ArrayList<>(OTHERS);
    for (Operator function : Operator.functions()) {
      names.add(function.name());
    }
    return names;
  }

  boolean isFunction(String name) {
    return OTHERS.contains(name) || operator(name) != null;
  }

  /** Whether a {@code def} is being checked with its arguments unknown. */
  boolean isChecking() {
    return checking;
  }

  /** The outermost call that is being written out, if there is one. */
  @Nullable Span inlinedCall() {
    return inlining.isEmpty() ? null : outermost;
  }

  /** Checks the names in a {@code def}, whether or not anything calls it. */
  void check(Declaration.Def def) {
    Scope scope = Scope.EMPTY;
    for (Identifier parameter : def.parameters()) {
      if (scope.find(parameter.text()) != null) {
        throw NameErrors.repeatedArgument(parameter).toException();
      }
      scope =
          scope.withArgument(
              parameter.text(), new ResolvedTerm.Unknown(Traits.leaf(parameter.span())));
    }
    checking = true;
    resolver.form(def.body(), scope);
  }

  private @Nullable Operator operator(String name) {
    Operator custom = resolver.catalog.functions().get(name);
    return custom != null ? custom : Operator.function(name).orElse(null);
  }

  ResolvedTerm call(Expr.Call call, Scope scope) {
    String name = call.function().text();
    Declaration declaration = resolver.catalog.declaration(name);
    if (declaration instanceof Declaration.Def def) {
      return inline(def, call, scope);
    }
    Operator operator = operator(name);
    if (operator != null) {
      return apply(operator, call, scope);
    }
    if (name.equals("logsumexp")) {
      requireArguments(call, 1, MANY);
      List<ScalarTerm> arguments = resolver.numbers(call.arguments(), scope);
      return new ScalarTerm.LogSumExp(arguments, Traits.of(call.span(), arguments));
    }
    if (OTHERS.contains(name)) {
      return onSet(name, call, scope);
    }
    boolean indexed = declaration != null && Catalog.indexingOf(declaration) != null;
    ScalarTerm onData = indexed ? null : resolver.dataCalls.resolve(call, scope);
    if (onData != null) {
      return onData;
    }
    if (declaration != null || scope.find(name) != null) {
      throw NameErrors.notAFunction(call, indexed).toException();
    }
    List<String> known = builtIns();
    known.addAll(DataCalls.names());
    known.addAll(resolver.catalog.functions().keySet());
    known.addAll(resolver.catalog.defNames());
    throw NameErrors.unknownFunction(call.function(), Spelling.nearest(name, known)).toException();
  }

  static void requireArguments(Expr.Call call, int fewest, int most) {
    int count = call.arguments().size();
    if (count < fewest || count > most) {
      throw NameErrors.argumentCount(call, fewest, most).toException();
    }
  }

  private ResolvedTerm inline(Declaration.Def def, Expr.Call call, Scope scope) {
    String name = def.name().text();
    requireArguments(call, def.parameters().size(), def.parameters().size());
    resolver.mentions.add(name);
    Scope inside = scope.called();
    for (int k = 0; k < call.arguments().size(); k++) {
      ResolvedTerm argument = resolver.form(call.arguments().get(k), scope);
      ResolvedTerm once = argument instanceof ScalarTerm term ? TermFactory.shared(term) : argument;
      inside = inside.withArgument(def.parameters().get(k).text(), once);
    }
    if (checking) {
      return new ResolvedTerm.Unknown(Traits.leaf(call.span()));
    }
    if (inlining.contains(name)) {
      List<String> loop = inlining.subList(inlining.indexOf(name), inlining.size());
      throw DeclarationErrors.cyclicDefinition(def.name().span(), loop, true).toException();
    }
    outermost = inlining.isEmpty() ? call.span() : outermost;
    inlining.add(name);
    try {
      return resolver.form(def.body(), inside);
    } finally {
      inlining.remove(inlining.size() - 1);
    }
  }

  private ScalarTerm apply(Operator operator, Expr.Call call, Scope scope) {
    boolean extremum = operator == Operator.MIN || operator == Operator.MAX;
    boolean rounds = operator == Operator.ROUND || operator == Operator.TRUNC;
    int most = extremum || operator == Operator.HYPOT ? MANY : rounds ? 2 : operator.arity();
    requireArguments(call, extremum ? 1 : operator.arity(), most);
    List<ScalarTerm> arguments = resolver.numbers(call.arguments(), scope);
    ScalarTerm first = arguments.get(0);
    Span span = call.span();
    if (rounds && arguments.size() == 2) {
      Operator toDecimals = operator == Operator.ROUND ? Operator.ROUND_TO : Operator.TRUNC_TO;
      return TermFactory.apply(toDecimals, first, arguments.get(1), span);
    }
    if (operator.arity() == 1) {
      return TermFactory.apply(operator, first, span);
    }
    List<ScalarTerm.Link> links = new ArrayList<>();
    for (ScalarTerm argument : arguments.subList(1, arguments.size())) {
      links.add(new ScalarTerm.Link(operator, argument, span));
    }
    return TermFactory.chain(first, links, span);
  }

  private ScalarTerm onSet(String name, Expr.Call call, Scope scope) {
    List<Expr> arguments = call.arguments();
    Span span = call.span();
    if (name.equals("card") || name.equals("first") || name.equals("last")) {
      requireArguments(call, 1, 1);
      SetTerm set = resolver.set(arguments.get(0), scope);
      ScalarTerm rank =
          name.equals("first") ? TermFactory.literal(1, span) : TermFactory.card(set, span);
      return name.equals("card") ? rank : member(rank, set, false, span);
    }
    boolean steps = name.startsWith("next") || name.startsWith("prev");
    requireArguments(call, name.equals("member") ? 2 : 1, steps ? 3 : 2);
    ScalarTerm first = resolver.data(resolver.term(arguments.get(0), scope), "a set");
    SetTerm set = arguments.size() > 1 ? resolver.set(arguments.get(1), scope) : setOf(first, call);
    if (name.equals("member")) {
      return member(first, set, false, span);
    }
    resolver.sets.requireArity(set, 1, span);
    ScalarTerm rank = TermFactory.rank(List.of(first), set, !name.equals("ord0"), span);
    if (!steps) {
      return rank;
    }
    ScalarTerm distance =
        arguments.size() > 2
            ? resolver.number(arguments.get(2), scope)
            : TermFactory.literal(1, span);
    Operator direction = name.startsWith("next") ? Operator.ADD : Operator.SUBTRACT;
    ScalarTerm moved = TermFactory.apply(direction, rank, resolver.data(distance, "a set"), span);
    return member(moved, set, name.endsWith("w") || set.shape().circular(), span);
  }

  private SetTerm setOf(ScalarTerm member, Expr.Call call) {
    if (member instanceof ScalarTerm.Dummy dummy && dummy.set() != null) {
      return dummy.set();
    }
    if (checking) {
      return SetResolver.empty(call.span());
    }
    throw NameErrors.setNotImplied(call).toException();
  }

  private ScalarTerm member(ScalarTerm rank, SetTerm set, boolean wraps, Span span) {
    resolver.sets.requireArity(set, 1, span);
    return new ScalarTerm.Member(rank, set, wraps, Traits.of(span, List.of(rank, set)));
  }
}
