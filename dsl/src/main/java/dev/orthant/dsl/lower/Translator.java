package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Domain;
import dev.orthant.dsl.data.Folds;
import dev.orthant.dsl.data.Memo;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Translates the terms that hold variables into an algebra. The body of a sum is translated once,
 * whatever its length, and so is a defined variable, however often it is used.
 */
final class Translator<V> {
  /** A whole exponent up to this size is built into the code, where it becomes products. */
  private static final int LARGEST_BUILT_IN_POWER = 16;

  private final Algebra<V> algebra;
  private final Layout layout;
  private final Context context;

  /** Evaluates sets, subscripts and conditions: all that decides the shape of the result. */
  private final TermEvaluator structure;

  private final Map<String, Definition<V>> definitions = new HashMap<>();
  private Memo<V> memo = new Memo<>();
  private final Map<Span, String> kinks = new LinkedHashMap<>();

  Translator(Algebra<V> algebra, Layout layout, Context context, TermEvaluator structure) {
    this.algebra = algebra;
    this.layout = layout;
    this.context = context;
    this.structure = structure;
  }

  /** The operations on variables that are not smooth, by their places, in the order met. */
  Map<Span, String> kinks() {
    return kinks;
  }

  /** Translates a term over a frame that is not empty. */
  V translate(ScalarTerm term, Frame frame) {
    return context.scheduler().mustSchedule(term)
        ? context.scheduler().call(term, () -> translate(term, frame, false))
        : translate(term, frame, false);
  }

  private V translate(ScalarTerm term, Frame frame, boolean guarded) {
    context.budget().tick(frame.size(), term.span());
    if (term instanceof ScalarTerm.Shared shared) {
      Memo.Entry<V> known = memo.find(shared, frame);
      if (known != null) {
        return spread(known.value(), known.frame(), frame);
      }
      V value =
          term.hasVariables()
              ? translate(shared.term(), frame, guarded)
              : algebra.data(term, frame, guarded);
      return memo.keep(shared, frame, value);
    }
    if (!term.hasVariables()) {
      return algebra.data(term, frame, guarded);
    }
    if (term instanceof ScalarTerm.Reference reference) {
      return reference(reference, frame);
    }
    Frame home = frame.home(term.traits().dummies());
    return spread(operation(term, home, guarded), home, frame);
  }

  private V spread(V value, Frame home, Frame frame) {
    return home == frame || home.size() == 1 ? value : algebra.gather(value, frame.rowsIn(home));
  }

  private V reference(ScalarTerm.Reference reference, Frame frame) {
    String name = reference.name();
    Domain domain = structure.domain(name);
    Vector positions = structure.locate(domain, reference.subscripts(), frame, reference.span());
    if (domain.entity() instanceof Entity.Variable) {
      int offset = layout.offset(name);
      return algebra.variables(
          offset == 0 ? positions : positions.apply(Operator.ADD, Vector.of((double) offset)));
    }
    return definition(name).read(positions, context);
  }

  Definition<V> definition(String name) {
    Definition<V> definition = definitions.get(name);
    if (definition == null) {
      definition = new Definition<>(structure.domain(name), this, algebra);
      definitions.put(name, definition);
    }
    return definition;
  }

  /** Translates a term in the state of a loop, so that nothing outside the loop may share it. */
  V translateApart(ScalarTerm term, Frame frame) {
    Memo<V> outer = memo;
    memo = new Memo<>();
    try {
      return translate(term, frame);
    } finally {
      memo = outer;
    }
  }

  private V operation(ScalarTerm term, Frame frame, boolean guarded) {
    Site site = new Site(term.span(), frame);
    if (term instanceof ScalarTerm.Chain chain) {
      return chain(chain, frame, guarded);
    } else if (term instanceof ScalarTerm.Apply apply) {
      noteIfKinked(apply.operator(), term.span());
      return algebra.apply(apply.operator(), translate(apply.argument(), frame, guarded), site);
    } else if (term instanceof ScalarTerm.Reduce reduce) {
      return reduce(reduce, site, guarded);
    } else if (term instanceof ScalarTerm.Conditional conditional) {
      return conditional(conditional, frame, guarded);
    } else if (term instanceof ScalarTerm.Compare compare) {
      noteIfKinked(compare.operator(), term.span());
      V left = translate(compare.left(), frame, guarded);
      return algebra.apply(
          compare.operator(), left, translate(compare.right(), frame, guarded), site);
    }
    List<V> arguments = new ArrayList<>();
    for (ScalarTerm argument : ((ScalarTerm.LogSumExp) term).arguments()) {
      arguments.add(translate(argument, frame, guarded));
    }
    return algebra.logSumExp(arguments, site);
  }

  private void noteIfKinked(Operator operator, Span span) {
    if (!operator.isSmooth()) {
      kinks.putIfAbsent(span, operator.name());
    }
  }

  private V chain(ScalarTerm.Chain chain, Frame frame, boolean guarded) {
    V result = translate(chain.first(), frame, guarded);
    for (ScalarTerm.Link link : chain.links()) {
      noteIfKinked(link.operator(), link.span());
      V operand =
          link.operator() == Operator.POWER && isSmallWholeParam(link.operand())
              ? algebra.constant(structure.number(link.operand(), Frame.UNIT).at(0))
              : translate(link.operand(), frame, guarded);
      result = algebra.apply(link.operator(), result, operand, new Site(link.span(), frame));
    }
    return result;
  }

  private boolean isSmallWholeParam(ScalarTerm exponent) {
    if (exponent instanceof ScalarTerm.Literal
        || exponent.hasVariables()
        || exponent.traits().dummies() != 0) {
      return false;
    }
    double value = new TermEvaluator(context, true).number(exponent, Frame.UNIT).at(0);
    return value == Math.rint(value) && Math.abs(value) <= LARGEST_BUILT_IN_POWER;
  }

  private V reduce(ScalarTerm.Reduce reduce, Site site, boolean guarded) {
    ScalarTerm.Reduction reduction = reduce.reduction();
    Frame inner = structure.expand(reduce.indexing(), site.frame());
    if (inner.size() == 0) {
      return algebra.constant(Folds.identity(reduction));
    }
    if (reduction == ScalarTerm.Reduction.MIN || reduction == ScalarTerm.Reduction.MAX) {
      kinks.putIfAbsent(site.span(), reduction == ScalarTerm.Reduction.MIN ? "min" : "max");
    }
    V body = translate(reduce.body(), inner, guarded);
    return algebra.reduce(reduction, body, inner.starts(site.frame()), site);
  }

  /** A case that has been translated, waiting for the value of all those after it. */
  private sealed interface Fork<V> {}

  /** On variables: both sides are computed, and each row chooses. */
  private record Choice<V>(V condition, V value) implements Fork<V> {}

  /** On data: each side is computed on its own rows. */
  private record Split<V>(V value, Vector taken, Vector left) implements Fork<V> {}

  private V conditional(ScalarTerm.Conditional conditional, Frame frame, boolean outerGuard) {
    Deque<Fork<V>> forks = new ArrayDeque<>();
    Vector open = Vector.sequence(0, frame.size());
    Frame rest = frame;
    ScalarTerm last = conditional.otherwise();
    boolean guarded = outerGuard;
    for (ScalarTerm.Case branch : conditional.cases()) {
      if (branch.condition().hasVariables()) {
        kinks.putIfAbsent(branch.condition().span(), "if");
        V condition = translate(branch.condition(), rest, guarded);
        guarded = true;
        forks.push(new Choice<>(condition, translate(branch.value(), rest, true)));
        continue;
      }
      Vector holds = structure.number(branch.condition(), rest);
      Vector taken = holds.rowsWhere(true, rest.size());
      if (taken.size() == rest.size()) {
        last = branch.value();
        break;
      }
      if (taken.size() > 0) {
        Vector left = holds.rowsWhere(false, rest.size());
        forks.push(
            new Split<>(translate(branch.value(), rest.select(taken), guarded), taken, left));
        open = open.gather(left);
        rest = frame.select(open);
      }
    }
    return join(forks, translate(last, rest, guarded));
  }

  private V join(Deque<Fork<V>> lastFirst, V otherwise) {
    V result = otherwise;
    for (Fork<V> fork : lastFirst) {
      if (fork instanceof Choice<V> choice) {
        result = algebra.select(choice.condition(), choice.value(), result);
      } else if (fork instanceof Split<V> split) {
        int size = split.taken().size() + split.left().size();
        result =
            algebra.merge(
                size, List.of(split.value(), result), List.of(split.taken(), split.left()));
      }
    }
    return result;
  }
}
