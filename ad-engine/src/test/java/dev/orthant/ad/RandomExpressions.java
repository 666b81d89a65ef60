package dev.orthant.ad;

import static dev.orthant.ad.scalar.Operator.ADD;
import static dev.orthant.ad.scalar.Operator.DIVIDE;
import static dev.orthant.ad.scalar.Operator.MULTIPLY;
import static dev.orthant.ad.scalar.Operator.POWER;
import static dev.orthant.ad.scalar.Operator.SIN;
import static dev.orthant.ad.scalar.Operator.SUBTRACT;

import dev.orthant.ad.Twins.Twin;
import dev.orthant.ad.scalar.Operator;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Draws array expressions of every shape, with arguments kept where each operator is tame. */
final class RandomExpressions {
  static final List<Operator> OPERATORS = publicOperators();

  private static final List<Operator> ARITHMETIC = List.of(ADD, SUBTRACT, MULTIPLY);

  /** Around the limits of the tape and of a block. */
  private static final int[] LENGTHS = {1, 2, 3, 7, 8, 9, 10, 33, 100, 511, 512, 513, 1100};

  private final Random random;
  private final Twins twins;
  private final List<Twin> earlier = new ArrayList<>();

  RandomExpressions(Random random, Twins twins) {
    this.random = random;
    this.twins = twins;
  }

  private static List<Operator> publicOperators() {
    List<Operator> found = new ArrayList<>();
    for (Field field : Operator.class.getFields()) {
      try {
        if (Modifier.isStatic(field.getModifiers()) && !field.getName().matches("SELECT|.*_TO")) {
          found.add((Operator) field.get(null));
        }
      } catch (IllegalAccessException e) {
        throw new AssertionError(e);
      }
    }
    return found;
  }

  /** Returns a few sums, joined linearly or not. */
  Twin objective() {
    Twin total = twins.sum(array(length(), 3));
    for (int more = random.nextInt(3); more > 0; more--) {
      total = twins.apply(pick(ARITHMETIC), total, mean(array(length(), 3)));
    }
    return total;
  }

  private Twin mean(Twin array) {
    return twins.apply(DIVIDE, twins.sum(array), array.length());
  }

  Twin array(int length, int depth) {
    Twin made = depth == 0 ? leaf(length) : compound(length, depth - 1);
    earlier.add(made);
    return made;
  }

  private Twin leaf(int length) {
    return switch (random.nextInt(8)) {
      case 0 -> twins.data(random.doubles(length, -1, 1).toArray());
      case 1 -> spread(twins.constant(random.nextInt(9) / 2.0 - 2), length);
      case 2 -> spread(twins.data(random.nextDouble()), length);
      case 3, 4 -> earlier.isEmpty() ? leaf(length) : spread(pick(earlier), length);
      default -> spread(twins.variables, length);
    };
  }

  private Twin compound(int length, int depth) {
    return switch (random.nextInt(12)) {
      case 0 -> spread(array(length(), depth), length);
      case 1 -> reduction(length, depth);
      case 2 -> branches(length, depth);
      case 3 -> {
        Twin condition = twins.apply(Operator.LESS, array(length, 0), 0.123);
        yield twins.select(condition, array(length, depth), array(length, depth));
      }
      case 4 ->
          twins.apply(POWER, between(array(length, depth), -1.5, -0.5), random.nextInt(-3, 5));
      case 5, 6, 7 -> twins.apply(pick(ARITHMETIC), array(length, depth), array(length, depth));
      default -> operation(pick(OPERATORS), length, depth);
    };
  }

  Twin operation(Operator operator, int length, int depth) {
    // Odd limits keep steps and kinks away from the round numbers that constants give.
    Twin a =
        switch (operator.name()) {
          case "asin", "acos", "atanh", "tan", "log1p", "erfcx" ->
              between(array(length, depth), -0.71, 0.83);
          case "sqrt", "log", "log10", "acosh", "lgamma", "^", "hypot" ->
              between(array(length, depth), 1.21, 2.93);
          default -> between(array(length, depth), -2.13, 2.37);
        };
    return operator.arity() == 1
        ? twins.apply(operator, a)
        : twins.apply(operator, a, between(array(length, depth), 0.53, 1.91));
  }

  private Twin between(Twin a, double low, double high) {
    Twin wave = twins.apply(MULTIPLY, twins.apply(SIN, a), (high - low) / 2);
    return twins.apply(ADD, wave, (high + low) / 2);
  }

  private Twin reduction(int length, int depth) {
    int widest = Math.max(2, Math.min(20, 1500 / length));
    int common = random.nextBoolean() ? random.nextInt(1, widest + 1) : 0;
    int kind = random.nextInt(8);
    int[] starts = new int[length + 1];
    for (int s = 0; s < length; s++) {
      boolean mayBeEmpty = kind > 2 && s > 0;
      starts[s + 1] =
          starts[s] + (common > 0 ? common : random.nextInt(mayBeEmpty ? 0 : 1, widest));
    }
    Twin body = array(starts[length], depth);
    // Distinct offsets, so that rounding never decides between two terms.
    Twin apart = twins.apply(ADD, body, twins.data(random.doubles(body.length()).toArray()));
    return switch (kind) {
      case 0 -> twins.minimum(apart, starts);
      case 1 -> twins.maximum(apart, starts);
      case 2 -> twins.logSumExp(between(body, -2, 2), starts);
      case 3 -> twins.product(between(body, 0.8, 1.2), starts);
      default -> twins.sum(body, starts);
    };
  }

  private Twin branches(int length, int depth) {
    int[] first = IntStream.range(0, length).filter(t -> t == 0 || random.nextBoolean()).toArray();
    int[] second = IntStream.range(random.nextInt(length), length).toArray();
    return twins.merge(
        length, array(first.length, depth), first, array(second.length, depth), second);
  }

  /** Gathers by a stride, by runs that wrap around, or at random with repeats. */
  private Twin spread(Twin source, int length) {
    int size = source.length();
    int first = random.nextInt(Math.max(1, size - length + 1));
    int stride = random.nextInt(-1, 3);
    int[] positions = new int[length];
    switch (random.nextInt(4)) {
      case 0 -> Arrays.setAll(positions, t -> random.nextInt(size));
      case 1 -> Arrays.setAll(positions, t -> Math.floorMod(first + t * stride, size));
      default -> Arrays.setAll(positions, t -> (first + t) % size);
    }
    return twins.gather(source, positions);
  }

  private int length() {
    return LENGTHS[random.nextInt(LENGTHS.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
