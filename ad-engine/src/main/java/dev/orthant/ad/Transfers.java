package dev.orthant.ad;

import java.util.function.IntPredicate;

/** Copies between terms of the tape and single positions of buffers. */
final class Transfers {
  /** Three for each: the term, the buffer and the position. */
  private final Ints entries = new Ints();

  void add(int term, int buffer, int position) {
    entries.add(term);
    entries.add(buffer);
    entries.add(position);
  }

  int count() {
    return entries.size() / 3;
  }

  int term(int k) {
    return entries.get(3 * k);
  }

  int buffer(int k) {
    return entries.get(3 * k + 1);
  }

  int position(int k) {
    return entries.get(3 * k + 2);
  }

  /** Returns those that carry derivatives, apart from those of the buffers to leave out. */
  Transfers active(Terms terms, IntPredicate leftOut) {
    Transfers kept = new Transfers();
    for (int k = 0; k < count(); k++) {
      if (terms.isActive(term(k)) && !leftOut.test(buffer(k))) {
        kept.add(term(k), buffer(k), position(k));
      }
    }
    return kept;
  }

  void read(Workspace workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      terms[term(k)] = workspace.array(space, buffer(k))[position(k)];
    }
  }

  void addToTerms(Workspace workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      terms[term(k)] += workspace.array(space, buffer(k))[position(k)];
    }
  }

  void addToBuffers(Workspace workspace, Space space, double[] terms) {
    for (int k = 0; k < count(); k++) {
      workspace.array(space, buffer(k))[position(k)] += terms[term(k)];
    }
  }
}
