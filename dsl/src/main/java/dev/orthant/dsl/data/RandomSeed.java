package dev.orthant.dsl.data;

import java.util.Map;
import java.util.TreeMap;

/**
 * All that decides a model's random numbers, apart from its text.
 *
 * @param value that of {@code option randseed}
 * @param resets how often {@code reset data} has had each name drawn afresh
 * @param commands how many draws commands have made since the seed was set
 */
public record RandomSeed(long value, Map<String, Integer> resets, long commands) implements Input {
  public static final RandomSeed DEFAULT = of(1);

  public static RandomSeed of(long seed) {
    return new RandomSeed(seed, Map.of(), 0);
  }

  public RandomSeed afterReset(String name) {
    Map<String, Integer> more = new TreeMap<>(resets);
    more.put(name, resets.getOrDefault(name, 0) + 1);
    return new RandomSeed(value, more, commands);
  }

  RandomSeed afterCommand() {
    return new RandomSeed(value, resets, commands + 1);
  }

  @Override
  public Input counterpart(Context other) {
    return other.state().seed();
  }

  @Override
  public boolean matches(Input counterpart, Context other) {
    return equals(counterpart);
  }
}
