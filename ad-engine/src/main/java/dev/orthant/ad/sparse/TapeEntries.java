package dev.orthant.ad.sparse;

import dev.orthant.ad.derive.Space;
import dev.orthant.ad.derive.TapeEdges;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.plan.Tape;
import dev.orthant.ad.plan.TapeStage;
import dev.orthant.ad.plan.Transfers;
import dev.orthant.ad.run.TapeState;
import java.util.List;
import java.util.Optional;

/** The local derivatives of the tape, as entries for a sparse matrix. */
final class TapeEntries implements LocalEntries {
  private final Tape tape;
  private final TapeEdges edges;

  TapeEntries(Tape tape) {
    this.tape = tape;
    this.edges = tape.edges();
  }

  /** An imported term is the element that it reads. */
  private int[] elementsOfTerms(int[] offsets) {
    int[] elements = Index.strided(offsets[offsets.length - 1], 1, tape.elements()).positions();
    for (TapeStage stage : tape.stages()) {
      Transfers imports = stage.activeImports();
      for (int k = 0; k < imports.count(); k++) {
        elements[imports.term(k)] = offsets[imports.buffer(k)] + imports.position(k);
      }
    }
    return elements;
  }

  private static Link link(int[] elements, int[] rows, int[] columns) {
    Index all = Index.of(elements);
    return new Link(all.pick(Index.of(rows)), all.pick(Index.of(columns)));
  }

  /** Returns two links: the edges, and the exports, whose slope is 1. */
  @Override
  public List<Link> slopeLinks(int[] offsets) {
    int[] elements = elementsOfTerms(offsets);
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (TapeStage stage : tape.stages()) {
      Transfers exports = stage.activeExports();
      for (int k = 0; k < exports.count(); k++) {
        rows.add(offsets[exports.buffer(k)] + exports.position(k));
        columns.add(elements[exports.term(k)]);
      }
    }
    return List.of(
        link(elements, edges.to, edges.from),
        new Link(Index.of(rows.toArray()), Index.of(columns.toArray())));
  }

  @Override
  public Optional<List<Link>> secondLinks(int[] offsets) {
    return Optional.of(List.of(link(elementsOfTerms(offsets), edges.left, edges.right)));
  }

  @Override
  public Writer writer(List<Index> slopeSlots, List<Index> secondSlots) {
    int[] ofEdges = slopeSlots.isEmpty() ? new int[0] : slopeSlots.get(0).positions();
    int[] ofExports = slopeSlots.isEmpty() ? new int[0] : slopeSlots.get(1).positions();
    int[] ofSeconds = secondSlots.isEmpty() ? new int[0] : secondSlots.get(0).positions();
    return (workspace, gaussNewton) -> {
      TapeState state = workspace.tape;
      if (ofSeconds.length > 0) {
        tape.prepare(state);
      }
      double[] slopes = workspace.array(Space.ENTRIES, Space.SLOPES);
      for (int e = 0; e < ofEdges.length; e++) {
        slopes[ofEdges[e]] += state.values[edges.slope[e]];
      }
      for (int slot : ofExports) {
        slopes[slot] += 1;
      }
      double[] seconds = workspace.array(Space.ENTRIES, Space.SECONDS);
      for (int b = 0; b < ofSeconds.length; b++) {
        if (!gaussNewton || edges.ofSquares.get(b)) {
          seconds[ofSeconds[b]] +=
              tape.second(state, b) * (edges.left[b] == edges.right[b] ? 0.5 : 1);
        }
      }
    };
  }
}
