package dev.orthant.ad.plan;

import dev.orthant.ad.derive.TapeEdges;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.scalar.ScalarCode;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Collects the scalar operations of a plan, in stretches, and makes the {@link Tape} of them. */
final class TapeBuilder {
  /** A range of terms, with what it reads first and writes last. */
  record Stretch(int firstTerm, int endTerm, Transfers imports, Transfers exports) {}

  final TermPool terms = new TermPool();

  private final Buffers buffers;
  private final List<Stretch> stretches = new ArrayList<>();
  private final Transfers data = new Transfers();
  private final BitSet exported = new BitSet();
  private final BitSet squares = new BitSet();

  /** The buffers that the open stretch writes. */
  private final BitSet pending = new BitSet();

  private Transfers imports = new Transfers();
  private Transfers exports = new Transfers();
  private int firstTerm;
  private int slots;

  TapeBuilder(Buffers buffers) {
    this.buffers = buffers;
  }

  /** Returns a term that reads a buffer, which is not {@linkplain #isPending pending}. */
  int read(int buffer, int position) {
    boolean fixed = buffers.data(buffer) != null;
    int traits = (fixed ? 0 : TermPool.VARIES) | (buffers.isActive(buffer) ? TermPool.ACTIVE : 0);
    int term = terms.input(slots++, traits);
    (fixed ? data : imports).add(term, buffer, position);
    return term;
  }

  void write(int term, int buffer, int position) {
    exports.add(term, buffer, position);
    exported.set(term);
    pending.set(buffer);
  }

  void markSquare(int term) {
    squares.set(term);
  }

  /** Whether a buffer is incomplete until the open stretch has run. */
  boolean isPending(int buffer) {
    return pending.get(buffer);
  }

  void closeStretch() {
    stretches.add(new Stretch(firstTerm, terms.count(), imports, exports));
    firstTerm = terms.count();
    imports = new Transfers();
    exports = new Transfers();
    pending.clear();
  }

  /**
   * Differentiates the closed stretches, and marks the buffers that turn out to be terminal.
   *
   * @param root the term of the objective, or -1 if the plan computes an array
   */
  Tape build(int root) {
    int valueTerms = terms.count();
    BitSet sums = new BitSet();
    for (Stretch stretch : stretches) {
      for (int k = 0; k < stretch.imports.count(); k++) {
        int buffer = stretch.imports.buffer(k);
        sums.set(
            stretch.imports.term(k), buffers.isComputed(buffer) && buffers.length(buffer) == 1);
      }
    }
    TapeEdges edges = new TapeEdges(terms, root, exported, sums, squares);

    BitSet varying = new BitSet();
    for (int term = 0; term < terms.count(); term++) {
      varying.set(term, terms.varies(term));
    }
    Transfers seeds = new Transfers();
    List<TapeStage> stages = new ArrayList<>();
    for (Stretch stretch : stretches) {
      for (int k = 0; k < stretch.imports.count(); k++) {
        if (edges.isFolded(stretch.imports.term(k))) {
          buffers.markTerminal(stretch.imports.buffer(k));
          seeds.add(edges.weight(stretch.imports.term(k)), stretch.imports.buffer(k), 0);
        }
      }
      ScalarCode code = new ScalarCode(terms, varying, stretch.firstTerm, stretch.endTerm);
      stages.add(new TapeStage(stretch, terms, buffers, edges, code));
    }

    BitSet fixed = (BitSet) varying.clone();
    fixed.flip(0, terms.count());
    Tape.Code code =
        new Tape.Code(
            new ScalarCode(terms, fixed),
            partials(edges.slope, varying, valueTerms),
            partials(edges.second, varying, valueTerms));
    return new Tape(terms.count(), valueTerms, edges, stages, code, data, seeds);
  }

  /** Returns the code for some partials, which may use any value of the forward sweep. */
  private ScalarCode partials(int[] wanted, BitSet varying, int valueTerms) {
    BitSet needed = new BitSet();
    for (int term : wanted) {
      needed.set(term);
    }
    ScalarCode.close(terms, needed).and(varying);
    return new ScalarCode(terms, needed, valueTerms, terms.count());
  }
}
