package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantParser;
import java.util.BitSet;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.AtomTransition;
import org.antlr.v4.runtime.atn.BlockEndState;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LoopEndState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PrecedencePredicateTransition;
import org.antlr.v4.runtime.atn.PredicateTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.Transition;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Chooses the first alternative that can begin with the next token and whose predicates hold. It
 * stands in for ANTLR's adaptive prediction, for the reasons at the head of the grammar. No rule
 * may match nothing, since the search never returns from a rule that it has entered.
 */
final class Prediction extends ParserATNSimulator {
  /** For each state of the grammar, the tokens that its rule can go on with. */
  private static final BitSet[] FIRST = new BitSet[OrthantParser._ATN.states.size()];

  static {
    for (ATNState state : OrthantParser._ATN.states) {
      if (state != null) {
        first(state);
      }
    }
  }

  Prediction(Parser parser) {
    super(parser, OrthantParser._ATN, parser.getInterpreter().decisionToDFA, null);
  }

  /**
   * The types of the tokens that can come next from a state, within its rule, with 0 for the end of
   * the text. Not a copy.
   */
  static BitSet first(ATNState state) {
    if (FIRST[state.stateNumber] == null) {
      FIRST[state.stateNumber] = collect(state);
    }
    return FIRST[state.stateNumber];
  }

  private static BitSet collect(ATNState state) {
    int exits = exits(state);
    if (exits == 1 && state.transition(0).isEpsilon()) {
      return first(state.transition(0).target);
    }
    BitSet types = new BitSet();
    for (int i = 0; i < exits; i++) {
      Transition step = state.transition(i);
      if (step.isEpsilon()) {
        types.or(first(step.target));
      } else if (step instanceof AtomTransition atom) {
        types.set(Math.max(0, atom.label));
      } else {
        for (Interval run : step.label().getIntervals()) {
          types.set(run.a, run.b + 1);
        }
      }
    }
    return types;
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    DecisionState choice = atn.getDecisionState(decision);
    int alternative = firstViable(choice, Math.max(0, input.LA(1)));
    if (alternative >= 0) {
      return alternative + 1;
    }
    ATNState last = choice.transition(exits(choice) - 1).target;
    if (last instanceof BlockEndState || last instanceof LoopEndState) {
      return exits(choice); // The way past an optional part or out of a loop.
    }
    throw new NoViableAltException(parser);
  }

  /** The first transition from a state that leads to a token of this type, or -1. */
  private int firstViable(ATNState state, int type) {
    for (int i = 0; i < exits(state); i++) {
      Transition step = state.transition(i);
      boolean viable =
          step.isEpsilon()
              ? first(step.target).get(type) && holds(step) && firstViable(step.target, type) >= 0
              : first(state).get(type);
      if (viable) {
        return i;
      }
    }
    return -1;
  }

  private boolean holds(Transition step) {
    if (step instanceof PrecedencePredicateTransition level) {
      return parser.precpred(null, level.precedence);
    }
    return !(step instanceof PredicateTransition question)
        || parser.sempred(null, question.ruleIndex, question.predIndex);
  }

  private static int exits(ATNState state) {
    return state instanceof RuleStopState ? 0 : state.getNumberOfTransitions();
  }
}
