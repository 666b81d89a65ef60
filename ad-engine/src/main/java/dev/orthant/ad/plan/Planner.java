package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.Index;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.Node.Kind;
import dev.orthant.ad.graph.Recurrence;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.ad.loops.Interruption;
import dev.orthant.ad.run.Buffers;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the nodes under a root into the stages of a {@link Plan}. Short arrays and scalars go onto
 * the tape, element by element. Each run of elementwise nodes over a long array becomes one kernel,
 * and only what is summed, gathered from or widely shared is stored in a buffer.
 */
public final class Planner {
  private final Buffers buffers;
  private final TapeBuilder tape;
  private final Set<Node> squares;
  private final StorageChoice storage;
  private final BitSet active;

  /** By node: its buffer or -1, and for a small node the tape's term of each element. */
  private final int[] bufferOf;

  private final int[][] termsOf;

  /** In order; null stands for the next stretch of the tape. */
  private final List<@Nullable Stage> stages = new ArrayList<>();

  private final List<Kernel> kernels = new ArrayList<>();
  private int memos;

  private Planner(List<Node> roots, int dimension, Set<Node> squares) {
    List<Node> nodes = Node.descendants(roots);
    int ranks = nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id + 1;
    this.buffers = new Buffers(dimension);
    this.tape = new TapeBuilder(buffers);
    this.squares = squares;
    this.bufferOf = new int[ranks];
    this.termsOf = new int[ranks][];
    Arrays.fill(bufferOf, -1);
    this.storage = new StorageChoice(nodes, ranks);
    this.active = Activity.of(roots, nodes);
    lowerAll(nodes);
  }

  /**
   * Plans σ·root + y′rows and its derivatives, where σ and y are the seeds of the reverse sweep.
   * The squares are those of the Gauss-Newton matrix.
   */
  public static Plan scalar(Node root, List<RowFamily> rows, int dimension, Set<Node> squares) {
    List<Node> roots = bodies(rows);
    roots.add(root);
    Planner planner = new Planner(roots, dimension, squares);
    int output = planner.writeRows(1, rows);
    planner.buffers.markTerminal(output);
    // A term of its own, so that a root which is just one sum has a host to be folded into.
    int top = planner.tape.terms.apply(Operator.SCALE, TermPool.ONE, planner.termsOf[root.id][0]);
    planner.tape.write(top, output, 0);
    return planner.finish(output, top);
  }

  /** Plans the array of all the rows and its first derivatives. */
  public static Plan array(List<RowFamily> rows, int dimension) {
    Planner planner = new Planner(bodies(rows), dimension, Set.of());
    return planner.finish(planner.writeRows(0, rows), -1);
  }

  private static List<Node> bodies(List<RowFamily> rows) {
    List<Node> bodies = new ArrayList<>();
    for (RowFamily family : rows) {
      bodies.add(family.body());
    }
    return bodies;
  }

  /** Returns a new buffer that holds the rows from position {@code first} on. */
  private int writeRows(int first, List<RowFamily> rows) {
    int length = first;
    for (RowFamily family : rows) {
      length += family.count();
    }
    int output = buffers.add(length, true);
    int next = first;
    for (RowFamily family : rows) {
      write(family.body(), output, Index.strided(next, 1, family.count()));
      next += family.count();
    }
    return output;
  }

  private Plan finish(int output, int rootTerm) {
    closeStretch();
    Tape built = tape.build(rootTerm);
    Stage[] ordered = new Stage[stages.size()];
    for (int s = 0, stretch = 0; s < ordered.length; s++) {
      Stage stage = stages.get(s);
      ordered[s] = stage != null ? stage : built.stages().get(stretch++);
    }
    return new Plan(buffers, ordered, kernels, built, output, memos);
  }

  private void lowerAll(List<Node> nodes) {
    for (Node node : nodes) {
      Interruption.check();
      if (node.readsState()) {
        continue;
      }
      if (node.kind == Kind.RECURRENCE) {
        bufferOf[node.id] = solve(node.recurrence());
      } else if (node.isSmall()) {
        termsOf[node.id] = scalars(node);
      } else if (node.kind == Kind.SCATTER || storage.isStored(node)) {
        int buffer = newBuffer(node);
        if (node.kind == Kind.SCATTER) {
          for (int p = 0; p < node.operands.length; p++) {
            write(node.operands[p], buffer, storage.places(node, node.indexes[p]));
          }
        } else {
          write(node, buffer, Index.strided(0, 1, node.length()));
        }
        bufferOf[node.id] = buffer;
      }
    }
  }

  /** Plans a recurrence, and returns the buffer that begins with its state. */
  private int solve(Recurrence recurrence) {
    int buffer = buffers.add(recurrence.length(), true);
    for (Recurrence.Part part : recurrence.given) {
      write(part.body(), buffer, part.target());
    }
    List<Kernel> steps = new ArrayList<>();
    for (Recurrence.Part part : recurrence.parts) {
      steps.add(kernel(part.body(), new Port(Space.VALUE, buffer, part.target()), recurrence));
    }
    stages.add(new RecurrenceStage(buffer, steps, recurrence.order(), memos));
    memos += 1 + steps.size();
    return buffer;
  }

  /** Puts each element of a small node on the tape. */
  private int[] scalars(Node node) {
    if (node.kind == Kind.SCATTER) {
      return scatteredScalars(node);
    }
    int[] terms = new int[node.length()];
    for (int t = 0; t < terms.length; t++) {
      terms[t] =
          switch (node.kind) {
            case CONSTANT -> tape.terms.constant(node.numbers[0]);
            case GATHER -> element(node.operands[0], node.indexes[0].at(t));
            case APPLY -> applyOnTape(node, t);
            case DATA, VARIABLES, SCATTER, STATE, RECURRENCE -> read(buffer(node), t);
          };
    }
    return terms;
  }

  private int applyOnTape(Node node, int t) {
    int[] arguments = new int[node.operands.length];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = element(node.operands[k], t);
    }
    int term = node.term(tape.terms, arguments);
    if (squares.contains(node)) {
      tape.markSquare(term);
    }
    return term;
  }

  /** Long parts are summed into a buffer by kernels; short ones are added on the tape. */
  private int[] scatteredScalars(Node node) {
    int buffer = -1;
    for (int p = 0; p < node.operands.length; p++) {
      if (node.indexes[p].count() > Node.SMALL) {
        buffer = buffer >= 0 ? buffer : newBuffer(node);
        write(node.operands[p], buffer, node.indexes[p]);
      }
    }
    int[] sums = new int[node.length()];
    for (int t = 0; buffer >= 0 && t < sums.length; t++) {
      sums[t] = read(buffer, t);
    }
    for (int p = 0; p < node.operands.length; p++) {
      Index target = node.indexes[p];
      for (int t = 0; target.count() <= Node.SMALL && t < target.count(); t++) {
        int sum = sums[target.at(t)];
        int term = element(node.operands[p], t);
        sums[target.at(t)] =
            sum == TermPool.ZERO ? term : tape.terms.apply(Operator.ADD, sum, term);
      }
    }
    return sums;
  }

  private int element(Node node, int t) {
    return node.isSmall()
        ? termsOf[node.id][node.element(t)]
        : read(buffer(node), storage.place(node, t));
  }

  private int read(int buffer, int position) {
    complete(buffer);
    return tape.read(buffer, position);
  }

  /** Returns the buffer that holds a node; a small node gets one when a kernel first needs it. */
  private int buffer(Node node) {
    if (node.kind == Kind.VARIABLES) {
      return Buffers.VARIABLES;
    }
    if (bufferOf[node.id] < 0 && node.kind == Kind.DATA) {
      bufferOf[node.id] = buffers.addData(node);
    } else if (bufferOf[node.id] < 0) {
      bufferOf[node.id] = newBuffer(node);
      write(node, bufferOf[node.id], Index.strided(0, 1, node.length()));
    }
    return bufferOf[node.id];
  }

  private int newBuffer(Node node) {
    return buffers.add(node.length(), active.get(node.id));
  }

  private void complete(int buffer) {
    if (tape.isPending(buffer)) {
      closeStretch();
    }
  }

  private void closeStretch() {
    tape.closeStretch();
    stages.add(null);
  }

  /** Plans the adding of each term of {@code body} to its place in a buffer. */
  private void write(Node body, int buffer, Index target) {
    if (target.count() <= Node.SMALL) {
      for (int t = 0; t < target.count(); t++) {
        tape.write(element(body, t), buffer, target.at(t));
      }
      return;
    }
    Kernel kernel = kernel(body, new Port(Space.VALUE, buffer, target), null);
    stages.add(stage(body, kernel));
  }

  /** Adds a kernel to the plan, and completes the buffers that it reads. */
  private Kernel kernel(Node body, Port output, @Nullable Recurrence recurrence) {
    List<Node> members = new ArrayList<>(List.of(body));
    Map<Node, Integer> termOf = new HashMap<>(Map.of(body, -1));
    for (int next = 0; next < members.size(); next++) {
      if (isFused(members.get(next))) {
        for (Node operand : members.get(next).operands) {
          if (termOf.putIfAbsent(operand, -1) == null) {
            members.add(operand);
          }
        }
      }
    }
    members.sort((a, b) -> Integer.compare(a.id, b.id));

    Kernel kernel = new Kernel(output);
    int term = TermPool.ZERO;
    for (Node node : members) {
      if (isFused(node)) {
        int[] arguments = new int[node.operands.length];
        for (int k = 0; k < arguments.length; k++) {
          arguments[k] = termOf.getOrDefault(node.operands[k], -1);
        }
        term = node.term(kernel.terms, arguments);
        if (squares.contains(node)) {
          kernel.markSquare(term);
        }
      } else if (node.kind == Kind.CONSTANT) {
        term = kernel.terms.constant(node.numbers[0]);
      } else if (recurrence != null && node.readsState()) {
        Index places = recurrence.places(node, kernel.count());
        term = kernel.load(new Port(Space.VALUE, output.buffer(), places), true);
      } else {
        Port port = port(node, kernel.count());
        term =
            kernel.load(port, buffers.isActive(port.buffer()) && buffers.isActive(output.buffer()));
      }
      termOf.put(node, term);
    }
    kernel.finish(term);
    for (Port port : kernel.ports) {
      complete(port.buffer());
    }
    kernels.add(kernel);
    return kernel;
  }

  private boolean isFused(Node node) {
    return node.kind == Kind.APPLY
        && (node.readsState() || (!node.isSmall() && bufferOf[node.id] < 0));
  }

  /** Returns where a kernel of {@code count} terms reads a node. */
  private Port port(Node node, int count) {
    boolean gathers = node.kind == Kind.GATHER;
    Node source = gathers ? node.operands[0] : node;
    int buffer = buffer(source);
    Index index =
        storage.places(source, gathers ? node.indexes[0] : Index.strided(0, 1, node.length()));
    return new Port(
        Space.VALUE, buffer, node.length() == 1 ? Index.strided(index.at(0), 0, count) : index);
  }

  private Stage stage(Node body, Kernel kernel) {
    KernelStage plain = new KernelStage(kernel, buffers, memos++);
    if (!isFused(body) || !body.isProductOfLoads()) {
      return plain;
    }
    Port left = port(body.operands[0], body.length());
    Port right = port(body.operands[1], body.length());
    memos += MatrixStage.MEMOS;
    return ProductStage.of(left, right, kernel.output, buffers, memos - MatrixStage.MEMOS, plain)
        .orElse(plain);
  }
}
