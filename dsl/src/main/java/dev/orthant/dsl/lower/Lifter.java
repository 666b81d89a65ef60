package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.problem.Lifting;
import dev.orthant.dsl.problem.LiftingBuilder;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the smooth equivalent of a problem whose kinks enter convexly. Which kinks do depends on
 * the signs of the data, so this is done again whenever the data change.
 */
final class Lifter {
  private final Goal goal;
  private final List<RowBlock> blocks;
  private final Layout layout;
  private final Context context;
  private final Map<Span, Long> convex;

  Lifter(Goal goal, List<RowBlock> blocks, Layout layout, Context context) {
    this.goal = goal;
    this.blocks = blocks;
    this.layout = layout;
    this.context = context;
    Monotonicity algebra = new Monotonicity(context);
    Translator<Monotonicity.Response> translator = translator(algebra);
    translator
        .translate(goal.term(), goal.row())
        .press(goal.maximize() ? Monotonicity.NEGATIVE : Monotonicity.POSITIVE);
    for (RowBlock block : blocks) {
      int fromAbove = isAnyFinite(block.upper()) ? Monotonicity.POSITIVE : 0;
      int fromBelow = isAnyFinite(block.lower()) ? Monotonicity.NEGATIVE : 0;
      translator.translate(block.body(), block.frame()).press(fromAbove | fromBelow);
    }
    Map<Span, Long> found = algebra.convexKinks();
    // A lifted kink can hide a fall along one that is left. With bounds alone, the solver looks
    // for such a fall itself, so it had better meet them all as they are written.
    convex = blocks.isEmpty() && algebra.leavesKinks(found) ? Map.of() : found;
  }

  private static boolean isAnyFinite(double[] limits) {
    return Arrays.stream(limits).anyMatch(Double::isFinite);
  }

  private <V> Translator<V> translator(Algebra<V> algebra) {
    return new Translator<>(algebra, layout, context, new TermEvaluator(context));
  }

  /** Whether the solver will not meet the kink at a place. */
  boolean removes(Span kink) {
    return convex.containsKey(kink);
  }

  /** The smooth equivalent, or null if there is nothing to lift. */
  @Nullable Lifting lift() {
    long added = convex.values().stream().mapToLong(Long::longValue).sum();
    if (added == 0) {
      return null;
    }
    int variables = WorkLimits.count((double) layout.size() + added, goal.term().span());
    WorkLimits.requireRoom(variables, 1, "variable", goal.term().span());
    Graph graph = new Graph(variables);
    int written = blocks.stream().mapToInt(RowBlock::count).sum();
    LiftingBuilder builder = new LiftingBuilder(graph, layout.size(), written);
    Translator<Node> translator = translator(new LiftedNodes(graph, builder, convex, context));
    Node objective = translator.translate(goal.term(), goal.row());
    List<RowFamily> rows = new ArrayList<>();
    for (RowBlock block : blocks) {
      rows.add(new RowFamily(translator.translate(block.body(), block.frame()), block.count()));
    }
    return builder.build(objective, rows);
  }
}
