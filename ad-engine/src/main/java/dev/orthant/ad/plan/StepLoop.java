package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.graph.StepOrder;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.run.SweepMemory;
import dev.orthant.ad.scalar.ScalarCode;
import dev.orthant.ad.scalar.TermPool;
import java.util.BitSet;
import java.util.List;

/** Computes the values of a recurrence one step at a time, by the scalar code of its kernels. */
final class StepLoop {
  private final int state;
  private final StepOrder order;
  private final Body[] bodies;

  StepLoop(int state, List<Kernel> kernels, StepOrder order) {
    this.state = state;
    this.order = order;
    bodies = new Body[kernels.size()];
    for (int p = 0; p < bodies.length; p++) {
      synchronized (kernels.get(p)) {
        bodies[p] = new Body(kernels.get(p));
      }
    }
  }

  void run(SweepMemory workspace) {
    double[][] values = new double[bodies.length][];
    double[][][] sources = new double[bodies.length][][];
    for (int p = 0; p < bodies.length; p++) {
      values[p] = bodies[p].start(workspace);
      sources[p] = bodies[p].sources(workspace);
    }
    double[] elements = workspace.array(Space.VALUE, state);
    for (int step = 0; step < order.parts.length; step++) {
      int p = order.parts[step];
      bodies[p].step(order.terms[step], sources[p], values[p], elements);
    }
  }

  /** One kernel: the terms that are the same at every step, and those that are not. */
  private static final class Body {
    private final int size;
    private final int result;
    private final int[] targets;
    private final Transfers fixedInputs = new Transfers();
    private final ScalarCode fixed;
    private final ScalarCode changing;

    /** For each input that changes: its term, its buffer, and its position at each step. */
    private final int[] inputs;

    private final int[] buffers;
    private final int[][] positions;

    Body(Kernel kernel) {
      TermPool terms = kernel.terms;
      size = kernel.size();
      result = kernel.value().get(0).term();
      targets = kernel.output.index().positions();
      BitSet changes = new BitSet();
      IntList loaded = new IntList();
      for (int term = 0; term < size; term++) {
        if (terms.isInput(term)) {
          Port port = kernel.ports.get(terms.slot(term));
          if (terms.varies(term) || kernel.feedsBack(port)) {
            changes.set(term);
            loaded.add(term);
          } else {
            fixedInputs.add(term, port.buffer(), port.index().at(0));
          }
        }
        for (int k = 0; k < terms.arity(term); k++) {
          changes.set(term, changes.get(term) || changes.get(terms.operand(term, k)));
        }
      }
      changing = new ScalarCode(terms, changes);
      changes.flip(0, size);
      fixed = new ScalarCode(terms, changes);
      inputs = loaded.toArray();
      buffers = new int[inputs.length];
      positions = new int[inputs.length][];
      for (int k = 0; k < inputs.length; k++) {
        Port port = kernel.ports.get(terms.slot(inputs[k]));
        buffers[k] = port.buffer();
        positions[k] = port.index().positions();
      }
    }

    double[] start(SweepMemory workspace) {
      double[] values = new double[size];
      fixedInputs.read(workspace, Space.VALUE, values);
      fixed.run(values);
      return values;
    }

    double[][] sources(SweepMemory workspace) {
      double[][] sources = new double[buffers.length][];
      for (int k = 0; k < buffers.length; k++) {
        sources[k] = workspace.array(Space.VALUE, buffers[k]);
      }
      return sources;
    }

    void step(int t, double[][] sources, double[] values, double[] elements) {
      for (int k = 0; k < inputs.length; k++) {
        values[inputs[k]] = sources[k][positions[k][t]];
      }
      changing.run(values);
      elements[targets[t]] += values[result];
    }
  }
}
