package dev.orthant.dsl.resolve;

import dev.orthant.dsl.vector.Frame;
import dev.orthant.grammar.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resolved <code>{i in S, (j, k) in T: condition}</code>. Every component of its members has a
 * dummy, named or not.
 *
 * @param bound the mask of the slots of those dummies
 */
public record Indexing(
    List<Entry> entries,
    @Nullable ScalarTerm condition,
    List<ScalarTerm> dummies,
    long bound,
    SetTerm.Shape shape,
    Traits traits) {

  /**
   * One {@code pattern in set}.
   *
   * @param slice the components that the pattern fixes, in order; the others are the dummies
   * @param guards the parts of the condition that can first be tested just before this entry
   * @param selector where the members that can meet the condition are, if that is known
   */
  public record Entry(
      SetTerm set,
      Frame.Dummies dummies,
      List<Fixed> slice,
      List<ScalarTerm> guards,
      @Nullable Selector selector) {
    public int arity() {
      return dummies.names().size() + slice.size();
    }
  }

  public record Fixed(int component, ScalarTerm value) {}

  /** What a scalar is indexed over. */
  static Indexing none(Span span) {
    return new Indexing(List.of(), null, List.of(), 0, SetTerm.Shape.ANY, Traits.leaf(span));
  }

  /** This indexing with one more condition. */
  Indexing where(ScalarTerm test) {
    ScalarTerm both =
        condition == null ? test : TermFactory.all(List.of(condition, test), test.span());
    Traits all = traits.over(both.traits()).binding(bound);
    return new Indexing(JoinPlanner.plan(entries, both), both, dummies, bound, shape, all);
  }

  public int arity() {
    return dummies.size();
  }

  public Span span() {
    return traits.span();
  }

  /** The traits of a form that evaluates some parts under this indexing. */
  Traits around(Span span, List<? extends ResolvedTerm> parts) {
    return Traits.of(span, parts).binding(bound).over(traits);
  }
}
