package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.FunctionErrors;
import dev.orthant.dsl.resolve.Distribution;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Symbols;
import dev.orthant.dsl.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.BitsStreamGenerator;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Computes random data. Each number comes from a stream of its own, which is a hash of the seed, of
 * the call's place in its declaration and of the dummies' values. So it does not matter in what
 * order, or how often, the lazy declarations are computed, and other declarations change nothing.
 */
final class RandomDraws {
  private static final double LARGEST_POISSON_MEAN = 1e9; // The library counts in an int.

  private final SplitMix bits = new SplitMix();
  private final RandomDataGenerator sampler = new RandomDataGenerator(bits);

  private RandomDraws() {}

  static Vector evaluate(ScalarTerm.Draw draw, Frame frame, TermEvaluator evaluator) {
    Context context = evaluator.context;
    long site = site(draw, evaluator);
    Vector[] dummies = new Vector[Long.bitCount(draw.traits().dummies())];
    for (int slot = 0; slot < dummies.length; slot++) {
      dummies[slot] = frame.column(slot);
    }
    Vector[] parameters = {Vector.of(0.0), Vector.of(0.0)};
    for (int k = 0; k < draw.parameters().size(); k++) {
      parameters[k] = evaluator.number(draw.parameters().get(k), frame);
    }
    RandomDraws draws = new RandomDraws();
    double[] values = new double[frame.size()];
    for (int row = 0; row < values.length; row++) {
      context.budget().tick(0, draw.span());
      String need = unmetNeed(draw.distribution(), parameters[0].at(row), parameters[1].at(row));
      if (need != null) {
        List<Object> given =
            context.symbols().decode(parameters, row).subList(0, draw.parameters().size());
        throw FunctionErrors.badDistribution(
                draw.span(), draw.distribution().spelling(), given, need, context.where(frame, row))
            .toException();
      }
      draws.bits.setSeed(stream(site, dummies, row, context.symbols()));
      values[row] = draws.sample(draw.distribution(), parameters[0].at(row), parameters[1].at(row));
    }
    return Vector.of(values);
  }

  /** A command has no lasting value to keep to, so it draws afresh each time that it runs. */
  private static long site(ScalarTerm.Draw draw, TermEvaluator evaluator) {
    State state = evaluator.context.state();
    RandomSeed seed = evaluator.noted(state.seed());
    long hash = mix(0, seed.value());
    String owner = draw.owner();
    if (owner == null) {
      state.countDraw();
      return mix(hash, seed.commands());
    }
    return mix(mix(mix(hash, owner), draw.ordinal()), seed.resets().getOrDefault(owner, 0));
  }

  private static long stream(long site, Vector[] dummies, int row, Symbols symbols) {
    long hash = site;
    for (Vector dummy : dummies) {
      double value = dummy.at(row) + 0.0; // -0 is the member 0.
      hash =
          Symbols.isText(value)
              ? mix(hash, symbols.text(value))
              : mix(hash, Double.doubleToLongBits(value));
    }
    return hash;
  }

  private static @Nullable String unmetNeed(Distribution distribution, double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return "finite arguments";
    }
    return switch (distribution) {
      case UNIFORM -> a <= b ? null : "its lower end first";
      case NORMAL -> b >= 0 ? null : "a standard deviation of 0 or more";
      case GAMMA -> a > 0 ? null : "a positive shape";
      case BETA -> a > 0 && b > 0 ? null : "positive shapes";
      case POISSON -> a >= 0 && a <= LARGEST_POISSON_MEAN ? null : "a mean from 0 to 1e9";
      default -> null;
    };
  }

  private double sample(Distribution distribution, double a, double b) {
    return switch (distribution) {
      case UNIFORM01 -> bits.nextDouble();
      case UNIFORM -> a + 2 * (bits.nextDouble() * (b / 2 - a / 2));
      case NORMAL01 -> bits.nextGaussian();
      case NORMAL -> a + b * bits.nextGaussian();
      case IRAND224 -> bits.nextInt(1 << 24);
      case EXPONENTIAL -> -StrictMath.log1p(-bits.nextDouble());
      case CAUCHY -> StrictMath.tan(Math.PI * (bits.nextDouble() - 0.5));
      case GAMMA -> sampler.nextGamma(a, 1);
      case BETA -> sampler.nextBeta(a, b);
      case POISSON -> a == 0 ? 0 : sampler.nextPoisson(a);
    };
  }

  private static long mix(long hash, String text) {
    long mixed = mix(hash, text.length());
    for (int at = 0; at < text.length(); at++) {
      mixed = mix(mixed, text.charAt(at));
    }
    return mixed;
  }

  /** One step of SplitMix64 from the state {@code hash ^ value}: a bijection in each argument. */
  private static long mix(long hash, long value) {
    long z = (hash ^ value) + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Unlike the library's generators, this costs nothing to seed, which every number does. */
  private static final class SplitMix extends BitsStreamGenerator {
    private static final long serialVersionUID = 1L;

    private long stream;
    private long count;

    @Override
    public void setSeed(long seed) {
      stream = seed;
      count = 0;
      clear();
    }

    @Override
    public void setSeed(int seed) {
      setSeed((long) seed);
    }

    @Override
    public void setSeed(int[] seed) {
      setSeed(Arrays.hashCode(seed));
    }

    @Override
    protected int next(int width) {
      return (int) (mix(stream, count++) >>> (Long.SIZE - width));
    }
  }
}
