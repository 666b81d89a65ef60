package dev.orthant.solver;

import dev.orthant.solver.optimality.Cause;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;

/**
 * Why a solve ended, and the wording for it: what was measured, against what, and what to try.
 *
 * @param variable the variable that runs away, is flat or is furthest from stationary, or −1
 * @param value that variable's value
 */
record Ending(Cause cause, Settings settings, int variable, double value) {
  Status status() {
    return switch (cause) {
      case CERTIFIED -> Status.OPTIMAL;
      case RAY, POLE -> Status.UNBOUNDED;
      case NO_DESCENT, FAR_OUT, SADDLE, UNKNOWN_CURVATURE -> Status.STALLED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case ITERATIONS -> Status.ITERATION_LIMIT;
      case TIME -> Status.TIME_LIMIT;
      case INTERRUPT, LISTENER -> Status.INTERRUPTED;
    };
  }

  String describe(Certificate certificate, IntFunction<String> names) {
    String name = variable < 0 ? "" : names.apply(variable);
    String measured = measured(certificate, name);
    return switch (cause) {
      case CERTIFIED ->
          certified(certificate)
              + (variable < 0
                  ? ""
                  : "; but the objective is flat in "
                      + name
                      + " here, so if it should depend on that, try other starts");
      case RAY ->
          "the objective improves without limit as "
              + name
              + " runs away (it has reached "
              + number(value)
              + "); bound "
              + name
              + ", or check the signs in the objective";
      case POLE ->
          "the objective improves without limit as "
              + name
              + " approaches "
              + number(value)
              + "; bound "
              + name
              + " away from there";
      case NO_DESCENT -> "no step improves the objective: " + measured + "; " + stallAdvice();
      case FAR_OUT ->
          "no step improves the objective: "
              + measured
              + "; "
              + name
              + " has grown to "
              + number(value)
              + ", so the objective may be unbounded; bound "
              + name
              + ", or rescale it";
      case SADDLE ->
          "the gradient test holds, but there is curvature below "
              + number(-Math.sqrt(settings.tolerance()))
              + " and no step along it improves the objective; check that the objective is smooth"
              + " here, or try another start";
      case UNKNOWN_CURVATURE ->
          "the gradient test holds, but the second derivatives are not finite here, so curvature"
              + " could not be checked against "
              + number(-Math.sqrt(settings.tolerance()))
              + "; bound the variables away from this point, or try another start";
      case INFEASIBLE -> "the rows cannot hold together";
      case ITERATIONS ->
          "reached the limit of "
              + settings.maxIterations()
              + (settings.maxIterations() == 1 ? " iteration: " : " iterations: ")
              + measured
              + "; raise the limit, or start again from this point";
      case TIME ->
          "reached the time limit after "
              + number(settings.timeLimit())
              + " s of solving: "
              + measured
              + "; raise the limit, or start again from this point";
      case INTERRUPT -> "interrupted: " + measured + "; start from this point to go on";
      case LISTENER -> "stopped on request: " + measured + "; start from this point to go on";
    };
  }

  private String stallAdvice() {
    return settings.method() == Method.PAPER
        ? "try the practical method, or a looser tolerance"
        : "the objective may have a kink or be undefined just past this point, so smooth it, add a"
            + " bound, or try another start";
  }

  private double measure(Certificate certificate) {
    return settings.method() == Method.PAPER
        ? certificate.firstOrder()
        : Math.max(certificate.firstOrder(), certificate.projectedGradient());
  }

  private String measured(Certificate certificate, String name) {
    double measure = measure(certificate);
    String tolerance = number(certificate.tolerance());
    return measure <= certificate.tolerance()
        ? "the gradient measure "
            + number(measure)
            + " is within the tolerance "
            + tolerance
            + ", but the point is not yet certified"
        : "the gradient measure is "
            + number(measure)
            + (cause == Cause.FAR_OUT ? "" : ", at " + name)
            + ", against a tolerance of "
            + tolerance;
  }

  private String certified(Certificate certificate) {
    int limited = certificate.roundingLimited();
    String gradient =
        limited == 0
            ? " is within the tolerance "
            : " is at the rounding error of "
                + limited
                + (limited == 1 ? " component" : " components")
                + ", above the tolerance ";
    return "a local optimum: the gradient measure "
        + number(measure(certificate))
        + gradient
        + number(certificate.tolerance())
        + ", and no curvature lies below "
        + number(certificate.curvatureBound());
  }

  /** Formats three significant digits, whatever the locale. */
  static String number(double x) {
    if (x == 0 || !Double.isFinite(x)) {
      return x == 0 ? "0" : Double.toString(x);
    }
    BigDecimal rounded = new BigDecimal(x, new MathContext(3)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
