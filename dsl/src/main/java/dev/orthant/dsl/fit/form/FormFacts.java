package dev.orthant.dsl.fit.form;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What the way that an objective is written says about the kind of fit. The facts about the parts
 * of a sum {@linkplain #plus add up} to those about the whole.
 *
 * @param varies whether any addend holds a variable
 * @param squares null unless all those addends are weighted squares
 * @param constant the sum of the other addends
 * @param outerFactors the size of each factor that stands outside a sum
 * @param termFactors the same, with any factor that multiplies the whole body of the sum
 * @param kink the operation that puts a kink in the loss, as abs does in least absolute deviations
 * @param huber whether the loss is Huber's, which is chosen for robustness and is no likelihood
 * @param product whether it is one product, and so a likelihood whose logarithm was not taken
 */
public record FormFacts(
    boolean varies,
    @Nullable Weights squares,
    double constant,
    Set<Double> outerFactors,
    Set<Double> termFactors,
    @Nullable String kink,
    boolean huber,
    boolean product)
    implements Serializable {
  /** How closely, for each observation, a constant must match the normal density's. */
  private static final double MATCH = 1e-4;

  /**
   * The weights of the squares, less those that are zero.
   *
   * @param outerFactor the factor, such as ½ or 1/n, that stands outside the first square
   * @param halved whether every square is multiplied by ½, as in a normal log-likelihood
   * @param wrapped whether the objective is a function of the sum, such as its root
   * @param data whether some squares hold data
   * @param penalties whether some hold none
   */
  public record Weights(
      long count,
      double least,
      double greatest,
      double sumOfLogs,
      double outerFactor,
      boolean halved,
      boolean wrapped,
      boolean data,
      boolean penalties)
      implements Serializable {
    /** The weight that all squares share, or 0 if they differ. */
    public double common() {
      return least == greatest ? least : 0;
    }

    Weights plus(Weights other) {
      return new Weights(
          count + other.count,
          Math.min(least, other.least),
          Math.max(greatest, other.greatest),
          sumOfLogs + other.sumOfLogs,
          outerFactor,
          halved && other.halved,
          wrapped || other.wrapped,
          data || other.data,
          penalties || other.penalties);
    }
  }

  /** The facts about the sum of two objectives. */
  public FormFacts plus(FormFacts other) {
    Weights both = varies ? squares : other.squares;
    if (varies && other.varies) {
      both =
          squares == null || other.squares == null || other.squares.wrapped
              ? null
              : squares.plus(other.squares);
    }
    return new FormFacts(
        varies || other.varies,
        both,
        constant + other.constant,
        union(outerFactors, other.outerFactors),
        union(termFactors, other.termFactors),
        kink != null ? kink : other.kink,
        huber || other.huber,
        varies ? product && !other.varies : other.product);
  }

  private static Set<Double> union(Set<Double> some, Set<Double> others) {
    Set<Double> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }

  /**
   * Whether the squares come with the constant that makes them {@code multiple} times a negative
   * normal log-likelihood: Σ log σ, or (n/2) log 2π, or both, where a weight is multiple/2σ².
   */
  public boolean hasNormalConstant(double multiple) {
    if (squares == null || squares.wrapped) {
      return false;
    }
    double margin = MATCH * squares.count;
    double logSigmas = (squares.count * Math.log(multiple / 2) - squares.sumOfLogs) / 2;
    double logRoots = squares.count * Math.log(2 * Math.PI) / 2;
    double found = constant / multiple;
    return Math.abs(found) > margin
        && DoubleStream.of(logSigmas, logRoots, logSigmas + logRoots)
            .anyMatch(expected -> Math.abs(found - expected) <= margin);
  }

  /** The factor that stands outside every sum, or 1 if they differ or there is none. */
  public double factorOutsideSums() {
    return shared(outerFactors);
  }

  /** The same, with any factor that multiplies the whole body of each sum. */
  public double factorOfTerms() {
    return shared(termFactors);
  }

  private static double shared(Set<Double> factors) {
    return factors.size() == 1 ? factors.iterator().next() : 1;
  }
}
