package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.scalar.TermPool;
import java.util.function.IntPredicate;

/** Copies between terms of the tape and single positions of buffers. */
public final class Transfers {
  /** Three for each: the term, the buffer and the position. */
  private final IntList entries = new IntList();

  void add(int term, int buffer, int position) {
    entries.add(term);
    entries.add(buffer);
    entries.add(position);
  }

  public int count() {
    return entries.size() / 3;
  }

  public int term(int k) {
    return entries.get(3 * k);
  }

  public int buffer(int k) {
    return entries.get(3 * k + 1);
  }

  public int position(int k) {
    return entries.get(3 * k + 2);
  }

  int element(int k, Supports supports) {
    return supports.element(buffer(k), position(k));
  }

  /** Returns those that carry derivatives, apart from those of the buffers to leave out. */
  Transfers active(TermPool terms, IntPredicate leftOut) {
    Transfers kept = new Transfers();
    for (int k = 0; k < count(); k++) {
      if (terms.isActive(term(k)) && !leftOut.test(buffer(k))) {
        kept.add(term(k), buffer(k), position(k));
      }
    }
    return kept;
  }

  void read(SweepMemory workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      terms[term(k)] = workspace.array(space, buffer(k))[position(k)];
    }
  }

  void addToTerms(SweepMemory workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      terms[term(k)] += workspace.array(space, buffer(k))[position(k)];
    }
  }

  void addToBuffers(SweepMemory workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      workspace.array(space, buffer(k))[position(k)] += terms[term(k)];
    }
  }
}
