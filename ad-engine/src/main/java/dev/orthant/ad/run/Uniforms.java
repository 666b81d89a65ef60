package dev.orthant.ad.run;

import dev.orthant.ad.derive.Port;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.scalar.ScalarCode;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The terms of a routine that are the same for every element, computed once before its blocks. */
final class Uniforms {
  private final int[] inputs;
  private final Port[] ports;
  private final ScalarCode code;
  private final int length;

  Uniforms(TermPool terms, List<Port> slots, List<Instruction> instructions) {
    BitSet needed = new BitSet();
    for (Instruction instruction : instructions) {
      needed.set(instruction.alpha());
      needed.set(instruction.beta());
    }
    ScalarCode.close(terms, needed);
    IntList found = new IntList();
    List<Port> sources = new ArrayList<>();
    for (int term = needed.nextSetBit(0); term >= 0; term = needed.nextSetBit(term + 1)) {
      if (terms.isInput(term)) {
        found.add(term);
        sources.add(slots.get(terms.slot(term)));
      }
    }
    inputs = found.toArray();
    ports = sources.toArray(new Port[0]);
    code = new ScalarCode(terms, needed);
    length = Math.max(needed.length(), 1);
  }

  void evaluate(SweepMemory workspace) {
    if (workspace.uniforms.length < length) {
      workspace.uniforms = new double[length];
    }
    for (int k = 0; k < inputs.length; k++) {
      workspace.uniforms[inputs[k]] = workspace.array(ports[k])[ports[k].index().at(0)];
    }
    code.run(workspace.uniforms);
  }
}
