package dev.orthant.dsl.resolve;

import java.util.List;

/**
 * What the condition of an indexing says about where the members of one entry are to be found, so
 * that they can be looked up rather than all tried. Every member that meets the condition meets the
 * selector; the converse need not hold, since the condition is still tested.
 *
 * <p>A <i>key</i> depends on the entry's own dummies and no others. A <i>probe</i> depends only on
 * dummies that come before the entry. In <code>sum {a in ARC: tail[a] = i}</code> the key is {@code
 * tail[a]} and the probe is {@code i}.
 */
public sealed interface Selector {
  /** Each key equals the probe in the same place. */
  record Equal(List<ScalarTerm> keys, List<ScalarTerm> probes) implements Selector {}

  /** The key is at least each lower probe, and at most each upper one. */
  record Between(ScalarTerm key, List<ScalarTerm> lower, List<ScalarTerm> upper)
      implements Selector {}

  /** Some tuple of a set has the keys and the probes as its components in the given places. */
  record InSet(
      SetTerm set,
      List<Integer> keyPlaces,
      List<ScalarTerm> keys,
      List<Integer> probePlaces,
      List<ScalarTerm> probes)
      implements Selector {}

  record AllOf(List<Selector> parts) implements Selector {}

  record AnyOf(List<Selector> parts) implements Selector {}
}
