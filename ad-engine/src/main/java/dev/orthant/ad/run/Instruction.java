package dev.orthant.ad.run;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.TermPool;

/**
 * One loop over a block. While a routine is being compiled, {@code out} and {@code in} are terms;
 * afterwards they are registers. The coefficients are terms that do not vary.
 *
 * @param port for a load or a store, its number in the routine's list of ports or of stores
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost dispatch.
record Instruction(
    LoopForm form, Operator operator, int out, int[] in, int alpha, int beta, int port) {
  static Instruction of(LoopForm form, int out, int alpha, int beta, int... in) {
    return new Instruction(form, Operator.ADD, out, in, alpha, beta, -1);
  }

  static Instruction apply(Operator operator, int out, int a, int b) {
    return new Instruction(
        LoopForm.APPLY, operator, out, new int[] {a, b}, TermPool.ONE, TermPool.ONE, -1);
  }

  static Instruction load(int out, int port) {
    return new Instruction(
        LoopForm.LOAD, Operator.ADD, out, new int[0], TermPool.ONE, TermPool.ONE, port);
  }

  static Instruction store(int alpha, int in, int store) {
    return new Instruction(
        LoopForm.STORE, Operator.ADD, -1, new int[] {in}, alpha, TermPool.ONE, store);
  }

  Instruction withRegisters(int outRegister, int[] inRegisters) {
    return new Instruction(form, operator, outRegister, inRegisters, alpha, beta, port);
  }
}
