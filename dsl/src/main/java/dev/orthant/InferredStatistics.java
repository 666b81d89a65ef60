package dev.orthant;

import dev.orthant.dsl.fit.Inference;
import dev.orthant.dsl.fit.ProfileTrace;
import dev.orthant.dsl.fit.Quantity;
import dev.orthant.dsl.vector.LazyList;
import dev.orthant.grammar.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** An {@link Inference} as the API shows it. */
final class InferredStatistics implements Statistics {
  private final Analysis analysis;
  private final Inference inference;
  private final Problem problem;
  private final List<String> cautions;
  private final Map<Integer, Optional<Profile>> profiles = new HashMap<>();

  InferredStatistics(Analysis analysis, Inference inference, Problem problem) {
    this.analysis = analysis;
    this.inference = inference;
    this.problem = problem;
    this.cautions = inference.cautions();
  }

  @Override
  public Errors errors() {
    return Errors.valueOf(inference.kind().name());
  }

  @Override
  public String method() {
    return inference.method();
  }

  @Override
  public Optional<LeastSquares> leastSquares() {
    return Optional.ofNullable(inference.scatter())
        .map(
            s ->
                new ScatterView(
                    clamped(s.observations()), clamped(s.freedom()), s.deviation(), s.weighted()));
  }

  private static int clamped(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  @Override
  public List<Estimate> estimates() {
    return new LazyList<>(problem.dimension(), i -> EstimateView.of(inference.estimate(i)));
  }

  @Override
  public Estimate estimate(String name, Object... subscripts) {
    return estimates().get(problem.indexOf(name, subscripts));
  }

  @Override
  public double covariance(int first, int second) {
    double errors =
        inference.estimate(first).standardError() * inference.estimate(second).standardError();
    return correlation(first, second) * errors;
  }

  @Override
  public double correlation(int first, int second) {
    return inference.correlation(first, second);
  }

  @Override
  public List<String> cautions() {
    return cautions;
  }

  @Override
  public double rSquared() {
    return analysis.isLeastSquares() ? analysis.regression().orElseThrow().rSquared() : Double.NaN;
  }

  @Override
  public double aic() {
    return inference.aic();
  }

  @Override
  public double bic() {
    return inference.bic();
  }

  @Override
  public Estimate derive(String name, String expression) {
    return EstimateView.of(analysis.run(() -> inference.derive(name, Source.of(name, expression))));
  }

  @Override
  public Optional<Profile> profile(String name, Object... subscripts) {
    return profile(problem.indexOf(name, subscripts));
  }

  private Optional<Profile> profile(int position) {
    Function<Integer, Optional<Profile>> walk =
        variable -> Optional.ofNullable(inference.profile(variable)).map(ProfileView::new);
    return analysis.run(() -> profiles.computeIfAbsent(position, walk));
  }

  @Override
  public List<Profile> profiles() {
    List<Profile> found = new ArrayList<>();
    try {
      for (int i = 0; i < problem.dimension() && !Thread.currentThread().isInterrupted(); i++) {
        profile(i).ifPresent(found::add);
      }
    } catch (CancellationException interrupted) {
      // The thread's flag is still set, and tells the caller that the list is short.
    }
    return List.copyOf(found);
  }

  @Override
  public Optional<Fit> regression() {
    return analysis.fit(inference);
  }

  private record ScatterView(
      int observations, int degreesOfFreedom, double residualStandardDeviation, boolean weighted)
      implements LeastSquares {}

  private record EstimateView(
      String name, double value, Standing standing, double standardError, double halfWidth)
      implements Estimate {
    static Estimate of(Quantity q) {
      Standing standing = Standing.valueOf(q.determination().name());
      return new EstimateView(q.name(), q.value(), standing, q.standardError(), q.halfWidth());
    }

    @Override
    public double lower95() {
      return value - halfWidth;
    }

    @Override
    public double upper95() {
      return value + halfWidth;
    }

    @Override
    public String toString() {
      boolean estimated = standing == Standing.ESTIMATED;
      return name + " = " + value + (estimated ? " ± " + standardError : " (" + standing + ")");
    }
  }

  private record ProfileView(ProfileTrace trace) implements Profile {
    @Override
    public String name() {
      return trace.estimate().name();
    }

    @Override
    public double estimate() {
      return trace.estimate().value();
    }

    @Override
    public double lower95() {
      return trace.lower();
    }

    @Override
    public double upper95() {
      return trace.upper();
    }

    @Override
    public double[] values() {
      return trace.values().clone();
    }

    @Override
    public double[] deviances() {
      return trace.deviances().clone();
    }

    @Override
    public double threshold() {
      return trace.threshold();
    }

    @Override
    public Optional<String> caution() {
      return Optional.ofNullable(trace.caution());
    }

    @Override
    public String toString() {
      return name() + " from " + lower95() + " to " + upper95();
    }
  }
}
