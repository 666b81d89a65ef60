package dev.orthant.dsl.lower;

import dev.orthant.ad.graph.Node;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.Input;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to fill a data node again.
 *
 * @param frame the rows to evaluate the term over, or null to load all of the param or the column
 *     that it reads
 * @param inputs what the term read when the node was first filled
 */
record Recipe(
    Node node, ScalarTerm term, @Nullable Frame frame, boolean guarded, List<Input> inputs) {
  /** Whether the node's first numbers still hold. */
  boolean isCurrentIn(Context context) {
    for (Input input : inputs) {
      if (input.counterpart(context) != input) {
        return false;
      }
    }
    return true;
  }

  /** The node's numbers, or null if they no longer fit it. */
  double @Nullable [] follow(Context context) {
    TermEvaluator evaluator = new TermEvaluator(context, guarded);
    if (frame != null) {
      return evaluator.number(term, frame).spread(node.length());
    }
    Vector source = evaluator.source(term);
    return source != null && source.size() == node.length() ? source.doubles() : null;
  }
}
