package dev.orthant.ad;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * All the scalar operations of a plan, in flat arrays: typed-out sums, recurrences, and the few
 * scalars that join the kernels. Its {@link TapeStage stages} do the sweeps; this class does what
 * comes between them. Every product of a derivative here lets zero win over NaN.
 */
final class Tape implements Curved {
  /** The code that runs once, that of the first derivatives, and that of the second. */
  record Code(ScalarCode fixed, ScalarCode slopes, ScalarCode bends) {}

  /** One thread's numbers, by term. */
  static final class State {
    final double[] values;
    final double[] adjoints;
    final double[] tangents;
    final double[] products;

    private State(int allTerms, int valueTerms) {
      values = new double[allTerms];
      adjoints = new double[valueTerms];
      tangents = new double[valueTerms];
      products = new double[valueTerms];
    }
  }

  private final int allTerms;
  private final int valueTerms;
  private final TapeEdges edges;
  private final List<TapeStage> stages;
  private final Code code;
  private final Transfers data;
  private final Transfers seeds;

  Tape(
      int allTerms,
      int valueTerms,
      TapeEdges edges,
      List<TapeStage> stages,
      Code code,
      Transfers data,
      Transfers seeds) {
    this.allTerms = allTerms;
    this.valueTerms = valueTerms;
    this.edges = edges;
    this.stages = stages;
    this.code = code;
    this.data = data;
    this.seeds = seeds;
  }

  TapeStage stage(int number) {
    return stages.get(number);
  }

  /** Returns the number of elements that the tape adds to those of the buffers. */
  int elements() {
    return valueTerms;
  }

  boolean hasBends() {
    return edges.bend.length > 0;
  }

  /** Computes what depends only on the data. */
  State start(Workspace workspace) {
    State state = new State(allTerms, valueTerms);
    data.read(workspace, Space.VALUE, state.values);
    code.fixed.run(state.values);
    return state;
  }

  /** Sets the adjoints of the sums that were folded into the root, given the root's own. */
  void seed(Workspace workspace, double rootAdjoint) {
    for (int k = 0; k < seeds.count(); k++) {
      double weight = workspace.tape.values[seeds.term(k)];
      workspace.array(Space.ADJOINT, seeds.buffer(k))[0] = Functions.scale(rootAdjoint, weight);
    }
  }

  /** Computes the first derivatives, after the value sweep. */
  void differentiate(State state) {
    code.slopes.run(state.values);
  }

  /** Computes the second derivatives. */
  void prepare(State state) {
    code.bends.run(state.values);
  }

  /** Starts the product sweep from the bends, after the tangent sweep. */
  void seedProducts(State state) {
    double[] products = state.products;
    Arrays.fill(products, 0);
    for (int b = 0; b < edges.bend.length; b++) {
      double weight = bend(state, b);
      int left = edges.left[b];
      int right = edges.right[b];
      products[left] += Functions.scale(weight, state.tangents[right]);
      if (left != right) {
        products[right] += Functions.scale(weight, state.tangents[left]);
      }
    }
  }

  private double bend(State state, int b) {
    return Functions.scale(state.adjoints[edges.bendHost[b]], state.values[edges.bend[b]]);
  }

  /** An imported term is the element that it reads. */
  private int[] elementsOfTerms(int[] offsets) {
    int[] elements = Index.strided(offsets[offsets.length - 1], 1, valueTerms).positions();
    for (TapeStage stage : stages) {
      Transfers imports = stage.activeImports();
      for (int k = 0; k < imports.count(); k++) {
        elements[imports.term(k)] = offsets[imports.buffer(k)] + imports.position(k);
      }
    }
    return elements;
  }

  private static Link link(int[] elements, int[] rows, int[] columns) {
    Index all = new TableIndex(elements);
    return new Link(all.pick(new TableIndex(rows)), all.pick(new TableIndex(columns)));
  }

  /** Returns two links: the edges, and the exports, whose slope is 1. */
  @Override
  public List<Link> slopeLinks(int[] offsets) {
    int[] elements = elementsOfTerms(offsets);
    Ints rows = new Ints();
    Ints columns = new Ints();
    for (TapeStage stage : stages) {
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
  public Optional<List<Link>> bendLinks(int[] offsets) {
    return Optional.of(List.of(link(elementsOfTerms(offsets), edges.left, edges.right)));
  }

  @Override
  public Writer writer(List<Index> slopeSlots, List<Index> bendSlots) {
    int[] ofEdges = slopeSlots.isEmpty() ? new int[0] : slopeSlots.get(0).positions();
    int[] ofExports = slopeSlots.isEmpty() ? new int[0] : slopeSlots.get(1).positions();
    int[] ofBends = bendSlots.isEmpty() ? new int[0] : bendSlots.get(0).positions();
    return (workspace, gaussNewton) -> {
      State state = workspace.tape;
      if (ofBends.length > 0) {
        prepare(state);
      }
      double[] slopes = workspace.array(Space.ENTRIES, Space.SLOPES);
      for (int e = 0; e < ofEdges.length; e++) {
        slopes[ofEdges[e]] += state.values[edges.slope[e]];
      }
      for (int slot : ofExports) {
        slopes[slot] += 1;
      }
      double[] bends = workspace.array(Space.ENTRIES, Space.BENDS);
      for (int b = 0; b < ofBends.length; b++) {
        if (!gaussNewton || edges.squareBends.get(b)) {
          bends[ofBends[b]] += bend(state, b) * (edges.left[b] == edges.right[b] ? 0.5 : 1);
        }
      }
    };
  }
}
