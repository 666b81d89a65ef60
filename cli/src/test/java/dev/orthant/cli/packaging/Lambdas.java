package dev.orthant.cli.packaging;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** One of each kind of lambda and method reference, and of each conversion around them. */
public final class Lambdas implements Supplier<List<Object>> {
  interface Scale {
    double factor();

    default DoubleUnaryOperator times() {
      return x -> factor() * x;
    }
  }

  private final List<Object> results = new ArrayList<>();

  @Override
  public List<Object> get() {
    captures(3L, 0.5, "x");
    references();
    conversions();
    return results;
  }

  private void captures(long wide, double real, String text) {
    Function<Integer, String> mixed = k -> text + wide + real + k + results.size();
    Scale twice = () -> 2;
    Runnable serialisable = (Runnable & Serializable) () -> results.add("kept as it is");
    results.add(mixed.apply(7));
    results.add(twice.times().applyAsDouble(4));
    serialisable.run();
  }

  private void references() {
    Function<String, StringBuilder> constructor = StringBuilder::new;
    IntFunction<int[]> array = int[]::new;
    BiFunction<String, String, String> unbound = String::concat;
    Predicate<List<?>> ofInterface = List::isEmpty;
    DoubleUnaryOperator hidden = this::half;
    Consumer<Object> discarding = results::add;
    results.add(constructor.apply("ab").reverse().toString());
    results.add(array.apply(3).length);
    results.add(unbound.apply("a", "b"));
    results.add(ofInterface.test(List.of()));
    discarding.accept(hidden.applyAsDouble(5));
  }

  private void conversions() {
    IntToDoubleFunction widened = Math::sqrt;
    ToDoubleFunction<Integer> unboxed = Math::sqrt;
    ToDoubleFunction<Character> character = Math::sqrt;
    ToLongFunction<String> longer = String::length;
    Function<String, Object> boxed = String::length;
    DoubleSupplier generic = List.of(1.5).iterator()::next;
    results.add(widened.applyAsDouble(9));
    results.add(unboxed.applyAsDouble(16));
    results.add(character.applyAsDouble('1'));
    results.add(longer.applyAsLong("abc"));
    results.add(boxed.apply("abcd"));
    results.add(generic.getAsDouble());
  }

  private double half(double x) {
    return x / 2;
  }
}
