package dev.orthant.dsl.script;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.fault.Deadline;
import dev.orthant.dsl.fault.WorkLimits;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a model may use.
 *
 * @param functions further functions that it may call, by name
 * @param maxSize the most members, values and terms that one call may produce
 * @param timeLimit the time allowed to one call, or null for no limit
 */
public record ScriptOptions(
    FileAccess files, Map<String, Operator> functions, long maxSize, @Nullable Duration timeLimit) {
  /** The language's own limit on size. */
  public static final long MAX_SIZE = WorkLimits.MAX_SIZE;

  /** Any file, the built-in functions, and only the language's own limits. */
  public static final ScriptOptions DEFAULTS =
      new ScriptOptions(FileAccess.ANY, Map.of(), MAX_SIZE, null);

  /** Makes one call under these limits. */
  <T> T call(Function<WorkLimits, T> work) {
    return Deadline.call(timeLimit, () -> work.apply(newBudget()));
  }

  WorkLimits newBudget() {
    return new WorkLimits(maxSize);
  }
}
