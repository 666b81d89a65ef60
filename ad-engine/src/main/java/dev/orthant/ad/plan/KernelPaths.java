package dev.orthant.ad.plan;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.graph.Index.Interval;
import dev.orthant.ad.run.Buffers;
import java.util.List;

/** Follows the variables through one kernel, for {@link Stage#trace}. */
final class KernelPaths {
  private final Kernel kernel;
  private final Supports supports;
  private final List<Port> inputs;

  /** For each input: the element of each term, and the span of their variables. */
  private final int[][] elements;

  private final Interval[] hulls;

  KernelPaths(Kernel kernel, Supports supports) {
    this.kernel = kernel;
    this.supports = supports;
    inputs = kernel.activePorts();
    elements = new int[inputs.size()][];
    hulls = new Interval[inputs.size()];
    for (int k = 0; k < elements.length; k++) {
      elements[k] = supports.elements(inputs.get(k));
      hulls[k] = supports.hull(elements[k]);
    }
  }

  /** Links the output to the inputs. */
  void linkOutput() {
    int[] outputs = supports.elements(kernel.output);
    for (int[] sources : elements) {
      for (int t = 0; t < outputs.length; t++) {
        supports.link(outputs[t], sources[t]);
      }
    }
  }

  /** Whether each second derivative is by one untangled input, or by two that share no variable. */
  boolean hasPlainCurvature(Buffers buffers) {
    int[][] hessian = kernel.hessian(false);
    for (int a = 0; a < hessian.length; a++) {
      double reach = 0;
      for (int b = 0; b < hessian.length; b++) {
        if (!kernel.terms.isZero(hessian[a][b])) {
          if (a == b ? isTangled(a) : a < b && mayMeet(a, b)) {
            return false;
          }
          reach += size(b);
        }
      }
      int buffer = inputs.get(a).buffer();
      if (reach > 0 && buffer != Buffers.VARIABLES && !inputs.get(a).index().isUniform()) {
        supports.charge(Math.min(kernel.count(), buffers.length(buffer)), size(a), reach);
      }
    }
    return true;
  }

  /** The middle term stands for all. */
  private int size(int input) {
    return supports.size(elements[input][kernel.count() / 2]);
  }

  private boolean isTangled(int input) {
    for (int element : elements[input]) {
      if (supports.isTangled(element)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayMeet(int a, int b) {
    if (hulls[a].meets(hulls[b])) {
      for (int t = 0; t < elements[a].length; t++) {
        if (supports.mayMeet(elements[a][t], elements[b][t])) {
          return true;
        }
      }
    }
    return false;
  }
}
