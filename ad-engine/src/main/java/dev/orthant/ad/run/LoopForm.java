package dev.orthant.ad.run;

import dev.orthant.ad.loops.Exponentials;
import dev.orthant.ad.loops.Loops;
import java.util.Arrays;

/**
 * The kinds of loop that an {@link Instruction} can be.
 *
 * <p>They are methods and not the cases of a switch, so that the JIT compiles each loop alone. It
 * would inline a switch into one large method, and compile all of it again at each new case.
 */
enum LoopForm {
  /** out = the port's terms. */
  LOAD {
    @Override
    void run(Instruction i, Block b) {
      b.routine.load(i.port(), b, b.out(i));
    }
  },

  /** The port's terms += α·in₀. */
  STORE {
    @Override
    void run(Instruction i, Block b) {
      b.routine.store(i.port(), b, b.alpha(i), b.in(i, 0));
    }
  },

  /** out = α. */
  FILL {
    @Override
    void run(Instruction i, Block b) {
      Arrays.fill(b.out(i), 0, b.length, b.alpha(i));
    }
  },

  /** out = α·in₀ + β. */
  AFFINE {
    @Override
    void run(Instruction i, Block b) {
      Loops.affine(b.alpha(i), b.in(i, 0), b.beta(i), b.out(i), b.length);
    }
  },

  /** out = α·in₀ + β·in₁. */
  LINEAR {
    @Override
    void run(Instruction i, Block b) {
      Loops.linear(b.alpha(i), b.in(i, 0), b.beta(i), b.in(i, 1), b.out(i), b.length);
    }
  },

  /** out = α·in₀·in₁ + β. */
  PRODUCT {
    @Override
    void run(Instruction i, Block b) {
      Loops.affineProduct(b.alpha(i), b.in(i, 0), b.in(i, 1), b.beta(i), b.out(i), b.length);
    }
  },

  /** out = α·in₀·in₁ + β·in₂. */
  PRODUCT_PLUS {
    @Override
    void run(Instruction i, Block b) {
      Loops.productPlus(
          b.alpha(i), b.in(i, 0), b.in(i, 1), b.beta(i), b.in(i, 2), b.out(i), b.length);
    }
  },

  /** out = α·in₀·in₁ + β·in₂·in₃. */
  TWO_PRODUCTS {
    @Override
    void run(Instruction i, Block b) {
      double[] out = b.out(i);
      Loops.twoProducts(
          b.alpha(i), b.in(i, 0), b.in(i, 1), b.beta(i), b.in(i, 2), b.in(i, 3), out, b.length);
    }
  },

  /** out = in₀ ? in₁ : in₂. */
  SELECT {
    @Override
    void run(Instruction i, Block b) {
      Loops.select(b.in(i, 0), b.in(i, 1), b.in(i, 2), b.out(i), b.length);
    }
  },

  /** out = operator(in₀, in₁). */
  APPLY {
    @Override
    void run(Instruction i, Block b) {
      double[] a = b.in(i, 0);
      double[] out = b.out(i);
      switch (i.operator().code) {
        case EXP -> Exponentials.exp(a, out, b.length, b.spare);
        case LOG -> Exponentials.log(a, out, b.length, b.spare);
        case LOG1P -> Exponentials.log1p(a, out, b.length, b.spare);
        case TANH -> Exponentials.tanh(a, out, b.length, b.spare, b.otherSpare);
        case SIGMOID -> Exponentials.sigmoid(a, out, b.length, b.spare, b.otherSpare);
        case SOFTPLUS -> Exponentials.softplus(a, out, b.length, b.spare, b.otherSpare);
        default -> i.operator().apply(a, b.in(i, 1), out, b.length);
      }
    }
  };

  abstract void run(Instruction i, Block b);
}
