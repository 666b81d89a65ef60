package dev.orthant.dsl.data;

/** Something that an evaluation has read, by which a later state can tell whether to repeat it. */
public interface Input {
  /** What stands in this one's place in another context; itself if nothing under it changed. */
  Input counterpart(Context other);

  /** Whether the counterpart, which is another object, has the same contents. */
  boolean matches(Input counterpart, Context other);

  /** Whether another context has this input or an equal one. */
  default boolean agreesWith(Context other) {
    Input counterpart = counterpart(other);
    return counterpart == this || matches(counterpart, other);
  }
}
