package dev.orthant.dsl.lower;

import dev.orthant.ad.scalar.Operator;
import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.TermEvaluator;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.Vector;
import dev.orthant.grammar.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The algebra that finds the kinks that enter convexly: each {@code abs} or {@code max} that the
 * problem only ever presses down, and each {@code min} that it only presses up. Replacing such a
 * kink by anything that is no smaller (for {@code min}, no larger) leaves the optimum as it is.
 *
 * <p>Translating records how each value responds to its operands. {@link #convexKinks} then carries
 * the pressure from the objective and the rows back to the kinks, like a reverse sweep over signs.
 */
final class Monotonicity implements Algebra<Monotonicity.Response> {
  // Sets of signs: of a value, of a slope, or of the pressure on a value.
  static final int POSITIVE = 1;
  static final int NEGATIVE = 2;
  static final int EITHER = POSITIVE | NEGATIVE;

  /** A value, by its possible signs and by the signs of its slope in each operand. */
  static final class Response {
    private final int signs;
    private final List<Response> operands = new ArrayList<>(2);
    private final List<Integer> slopes = new ArrayList<>(2);

    /** The least element, if this is data. */
    private double least = Double.NaN;

    /** Whether a power above 1 of this has a continuous slope, as one of |x| or max(0, x) does. */
    private boolean kinkedOnlyAtZero;

    /** Whether this is raised to such a power. */
    private boolean smoothed;

    /** Positive where a larger value is worse. */
    private int pressure;

    private Response(int signs) {
      this.signs = signs;
    }

    private Response on(Response operand, int slope) {
      operands.add(operand);
      slopes.add(slope);
      return this;
    }

    private boolean isData() {
      return !Double.isNaN(least);
    }

    /** Notes that a larger value is worse (positive), or a smaller one, or either. */
    void press(int direction) {
      pressure |= direction;
    }
  }

  /** One use of a kink, which is convex under the given pressure and takes some new variables. */
  private record Kink(Span span, Response response, int convexUnder, long variables) {}

  private final Context context;
  private final List<Response> responses = new ArrayList<>();
  private final List<Kink> kinks = new ArrayList<>();

  Monotonicity(Context context) {
    this.context = context;
  }

  /**
   * The places of the kinks that are convex in every use, each with the number of variables that
   * lifting it takes. That is 0 for a kink that has no effect, as under a weight of 0.
   */
  Map<Span, Long> convexKinks() {
    for (int k = responses.size() - 1; k >= 0; k--) {
      Response response = responses.get(k);
      for (int j = 0; j < response.operands.size(); j++) {
        response.operands.get(j).press(times(response.pressure, response.slopes.get(j)));
      }
    }
    Map<Span, Long> convex = new HashMap<>();
    for (Kink kink : kinks) {
      convex.merge(kink.span, kink.response.pressure == 0 ? 0 : kink.variables, Long::sum);
    }
    for (Kink kink : kinks) {
      if ((kink.response.pressure & ~kink.convexUnder) != 0) {
        convex.remove(kink.span);
      }
    }
    return convex;
  }

  /** Whether the slope still jumps somewhere once the given kinks are lifted. */
  boolean leavesKinks(Map<Span, Long> lifted) {
    return kinks.stream()
        .anyMatch(kink -> !lifted.containsKey(kink.span) && !kink.response.smoothed);
  }

  private static int negated(int signs) {
    return (signs & POSITIVE) << 1 | (signs & NEGATIVE) >> 1;
  }

  private static int times(int a, int b) {
    return ((a & POSITIVE) == 0 ? 0 : b) | ((a & NEGATIVE) == 0 ? 0 : negated(b));
  }

  private Response response(int signs) {
    Response response = new Response(signs);
    responses.add(response);
    return response;
  }

  private Response kink(Response response, Site site, int convexUnder, long variables) {
    kinks.add(new Kink(site.span(), response, convexUnder, variables));
    return response;
  }

  private static Response data(double... values) {
    int signs = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      signs |= value == 0 ? 0 : value > 0 ? POSITIVE : value < 0 ? NEGATIVE : EITHER;
      least = Math.min(least, value);
    }
    Response response = new Response(signs);
    response.least = least;
    return response;
  }

  @Override
  public Response constant(double value) {
    return data(value);
  }

  @Override
  public Response data(ScalarTerm term, Frame frame, boolean guarded) {
    return data(new TermEvaluator(context, guarded).number(term, frame).doubles());
  }

  @Override
  public Response variables(Vector positions) {
    return new Response(EITHER);
  }

  @Override
  public Response gather(Response source, Vector rows) {
    return source;
  }

  @Override
  public Response apply(Operator operator, Response a, Site site) {
    if (operator == Operator.ABS) {
      Response magnitude = response(POSITIVE).on(a, EITHER);
      magnitude.kinkedOnlyAtZero = true;
      return kink(magnitude, site, POSITIVE, 2L * site.frame().size());
    } else if (operator == Operator.NEGATE) {
      return response(negated(a.signs)).on(a, NEGATIVE);
    }
    boolean convexAndRising = operator == Operator.EXP || operator == Operator.SOFTPLUS;
    return convexAndRising ? response(POSITIVE).on(a, POSITIVE) : response(EITHER).on(a, EITHER);
  }

  @Override
  public Response apply(Operator operator, Response a, Response b, Site site) {
    if (a.isData()
        && b.isData()
        && (operator == Operator.MULTIPLY || operator == Operator.DIVIDE)) {
      return coefficient(times(a.signs, b.signs));
    } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      int slope = operator == Operator.ADD ? POSITIVE : NEGATIVE;
      return response(a.signs | times(slope, b.signs)).on(a, POSITIVE).on(b, slope);
    } else if (operator == Operator.MULTIPLY && a.isData()) {
      return response(times(a.signs, b.signs)).on(b, a.signs);
    } else if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE) && b.isData()) {
      return response(times(a.signs, b.signs)).on(a, b.signs);
    } else if (operator == Operator.POWER && b.least >= 1 && (a.signs & NEGATIVE) == 0) {
      boolean smooths = a.kinkedOnlyAtZero && b.least > 1;
      a.smoothed |= smooths;
      return response(POSITIVE).on(a, smooths ? EITHER : POSITIVE);
    } else if (operator == Operator.MAX || operator == Operator.MIN) {
      return extreme(operator == Operator.MAX ? POSITIVE : NEGATIVE, a, b, site);
    }
    return response(EITHER).on(a, EITHER).on(b, EITHER);
  }

  /** A product of data, of which only the signs are known. */
  private static Response coefficient(int signs) {
    Response response = new Response(signs);
    response.least = Double.NEGATIVE_INFINITY;
    return response;
  }

  private Response extreme(int side, Response a, Response b, Site site) {
    int signs = ((a.signs | b.signs) & side) | (a.signs & b.signs);
    Response extreme = response(signs).on(a, POSITIVE).on(b, POSITIVE);
    extreme.kinkedOnlyAtZero = a.signs == 0 || b.signs == 0;
    return kink(extreme, site, side, 2L * site.frame().size());
  }

  @Override
  public Response select(Response condition, Response a, Response b) {
    return response(a.signs | b.signs).on(condition, EITHER).on(a, EITHER).on(b, EITHER);
  }

  @Override
  public Response merge(int size, List<Response> parts, List<Vector> rows) {
    int signs = 0;
    for (Response part : parts) {
      signs |= part.signs;
    }
    return rising(signs, parts);
  }

  private Response rising(int signs, List<Response> operands) {
    Response response = response(signs);
    operands.forEach(operand -> response.on(operand, POSITIVE));
    return response;
  }

  @Override
  public Response reduce(ScalarTerm.Reduction reduction, Response body, int[] starts, Site site) {
    return switch (reduction) {
      case SUM -> response(body.signs).on(body, POSITIVE);
      case LOG_SUM_EXP -> response(EITHER).on(body, POSITIVE);
      case PRODUCT -> response(EITHER).on(body, EITHER);
      case MAX, MIN -> {
        // An empty segment is infinite, which no variable can stand for.
        int side =
            hasEmptySegment(starts)
                ? 0
                : reduction == ScalarTerm.Reduction.MAX ? POSITIVE : NEGATIVE;
        Response extreme = response(side == 0 ? EITHER : body.signs).on(body, POSITIVE);
        yield kink(extreme, site, side, starts.length - 1);
      }
    };
  }

  private static boolean hasEmptySegment(int[] starts) {
    for (int segment = 1; segment < starts.length; segment++) {
      if (starts[segment] == starts[segment - 1]) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Response logSumExp(List<Response> arguments, Site site) {
    return rising(EITHER, arguments);
  }
}
