package dev.orthant.dsl.script;

import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The names in a formula that nothing in it defines. They are its variables. */
public final class FreeNames {
  /** Alphabetical, but final digits count as a number: x2 comes before x10. */
  private static final Comparator<String> ORDER =
      Comparator.comparing(FreeNames::stem, String.CASE_INSENSITIVE_ORDER)
          .thenComparingInt(String::length)
          .thenComparing(Comparator.naturalOrder());

  private final Map<String, Identifier> found = new TreeMap<>(ORDER);

  private FreeNames() {}

  /** The first mention of each name, in order of the names. */
  public static List<Identifier> in(Expr formula) {
    FreeNames names = new FreeNames();
    names.visit(formula, Set.of("pi"));
    return List.copyOf(names.found.values());
  }

  private static String stem(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(0, end);
  }

  private void visit(Expr expression, Set<String> defined) {
    if (expression instanceof Expr.Reference reference) {
      if (!defined.contains(reference.name().text())) {
        found.putIfAbsent(reference.name().text(), reference.name());
      }
    } else if (expression instanceof Expr.Iterated iterated) {
      Set<String> inner = new HashSet<>(defined);
      for (Expr.Entry entry : iterated.indexing().entries()) {
        for (Expr component : entry.pattern()) {
          if (component instanceof Expr.Reference dummy) {
            inner.add(dummy.name().text());
          }
        }
      }
      visit(iterated.body(), inner);
    } else {
      for (Expr operand : operands(expression)) {
        visit(operand, defined);
      }
    }
  }

  /** The operands in which a variable may stand. Sets are data, so none is looked for in them. */
  private static List<Expr> operands(Expr expression) {
    List<Expr> operands = new ArrayList<>();
    if (expression instanceof Expr.Call call) {
      operands.addAll(call.arguments());
    } else if (expression instanceof Expr.Negation negation) {
      operands.add(negation.operand());
    } else if (expression instanceof Expr.Power power) {
      operands.addAll(List.of(power.base(), power.exponent()));
    } else if (expression instanceof Expr.Sum sum) {
      sum.terms().forEach(term -> operands.add(term.operand()));
    } else if (expression instanceof Expr.Product product) {
      product.factors().forEach(factor -> operands.add(factor.operand()));
    } else if (expression instanceof Expr.Conditional conditional) {
      for (Expr.Branch branch : conditional.branches()) {
        operands.addAll(List.of(branch.condition(), branch.value()));
      }
      if (conditional.otherwise() != null) {
        operands.add(conditional.otherwise());
      }
    } else if (expression instanceof Expr.Comparison comparison) {
      operands.addAll(comparison.operands());
    } else if (expression instanceof Expr.And and) {
      operands.addAll(and.operands());
    } else if (expression instanceof Expr.Or or) {
      operands.addAll(or.operands());
    } else if (expression instanceof Expr.Not not) {
      operands.add(not.operand());
    } else if (expression instanceof Expr.Membership membership) {
      operands.add(membership.element());
    }
    return operands;
  }
}
