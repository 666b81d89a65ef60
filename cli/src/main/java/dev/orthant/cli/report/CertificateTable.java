package dev.orthant.cli.report;

import dev.orthant.Certificate;
import dev.orthant.Evaluations;
import dev.orthant.Solution;
import dev.orthant.cli.display.Numbers;

/** The tests that make a point optimal, as measured and as required, and the work that it took. */
final class CertificateTable {
  private CertificateTable() {}

  static void addTo(Html page, Solution solution) {
    Certificate certificate = solution.certificate();
    double tolerance = certificate.tolerance();
    String small = "≤ " + Html.number(tolerance, 3);
    boolean constrained = !solution.problem().constraintNames().isEmpty();
    page.markup("<table class=\"tests\">\n").row("th", "Test", "Measured", "Required");
    if (constrained) {
      page.row("td", "Violation of the constraints", Html.number(solution.violation(), 3), small);
    }
    page.row(
        "td",
        (constrained ? "Gradient of the Lagrangian" : "Gradient")
            + ", scaled by the distance to the bounds",
        Html.number(certificate.firstOrder(), 3),
        small);
    page.row("td", "Projected gradient", Html.number(certificate.projectedGradient(), 3), small);
    boolean shown = certificate.oracle() != Certificate.Oracle.NONE;
    page.row(
        "td",
        constrained
            ? "Least curvature along the active constraints"
            : "Least eigenvalue of the scaled Hessian",
        shown ? "≥ " + Html.number(certificate.curvatureBound(), 3) : "not shown",
        "≥ " + Html.number(-Math.sqrt(tolerance), 3));
    page.markup("</table>").note(evidence(certificate) + work(solution));
  }

  private static String evidence(Certificate certificate) {
    String oracle =
        switch (certificate.oracle()) {
          case NONE -> "";
          case GERSHGORIN -> "Gershgorin's discs prove the bound on the eigenvalues. ";
          case CHOLESKY -> "A Cholesky factorisation proves the bound on the eigenvalues. ";
          case LANCZOS ->
              "The bound on the eigenvalues comes from the Lanczos method, and is wrong with"
                  + (" probability at most "
                      + Html.number(certificate.failureProbability(), 2)
                      + ". ");
        };
    int limited = certificate.roundingLimited();
    return limited == 0
        ? oracle
        : (oracle + "For " + Numbers.count(limited, "gradient component") + ", rounding puts the")
            + " tolerance out of reach, and the test is against the rounding error. ";
  }

  private static String work(Solution solution) {
    Evaluations evaluations = solution.evaluations();
    return ("The solve took " + Numbers.brief(Numbers.seconds(solution.time()), 2) + " s, with ")
        + (Numbers.count(solution.iterations(), "iteration") + ", ")
        + (Numbers.count(evaluations.gradients(), "gradient") + ", ")
        + (Numbers.count(evaluations.hessianProducts(), "Hessian product") + ", ")
        + (Numbers.count(evaluations.hessians(), "assembled Hessian") + " and ")
        + (Numbers.count(evaluations.factorizations(), "factorisation") + ".");
  }
}
