package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The latest value of each shared term, which also serves any frame that descends from its own. */
public final class Memo<V> {
  /** A value with one element for each row of a frame. */
  public record Entry<V>(Frame frame, V value) {}

  private final IdentityHashMap<ScalarTerm.Shared, Entry<V>> entries = new IdentityHashMap<>(0);

  public @Nullable Entry<V> find(ScalarTerm.Shared term, Frame frame) {
    Entry<V> entry = entries.get(term);
    return entry != null && frame.descendsFrom(entry.frame()) ? entry : null;
  }

  public V keep(ScalarTerm.Shared term, Frame frame, V value) {
    entries.put(term, new Entry<>(frame, value));
    return value;
  }
}
