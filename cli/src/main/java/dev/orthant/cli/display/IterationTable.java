package dev.orthant.cli.display;

import dev.orthant.Iteration;
import dev.orthant.IterationListener;
import dev.orthant.Problem;

/** A line on standard error for each iteration. */
public final class IterationTable implements IterationListener {
  private static final int[] WIDTHS = {9, 20, 11, 11, 11, 11, 10, 9};
  private static final int VIOLATION_COLUMN = 3;
  private static final int ROWS_PER_HEADING = 40;

  private final Console console;
  private final boolean constrained;
  private long rows;

  public IterationTable(Console console, Problem problem) {
    this.console = console;
    this.constrained = !problem.constraintNames().isEmpty();
  }

  @Override
  public boolean proceed(Iteration iteration) {
    boolean start = iteration.number() == 0;
    if (start || rows % ROWS_PER_HEADING == 0) {
      rows = 0;
      String heading =
          line(
              "iteration",
              "objective",
              "gradient",
              "violation",
              "direction",
              "length",
              "products",
              "seconds");
      console.err().print(console.errStyle().bold(heading) + "\n");
    }
    rows++;
    String row =
        line(
            Integer.toString(iteration.number()),
            Numbers.brief(iteration.objective(), 12),
            Numbers.brief(iteration.projectedGradient(), 3),
            Numbers.brief(iteration.violation(), 3),
            start ? "start" : iteration.negativeCurvature() ? "curvature" : "newton",
            start ? "" : Numbers.brief(iteration.stepLength(), 3),
            Long.toString(iteration.evaluations().hessianProducts()),
            Numbers.brief(iteration.elapsed().toMillis() / 1e3, 4));
    console.err().print(row + "\n");
    console.err().flush();
    return true;
  }

  private String line(String... cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      if (constrained || i != VIOLATION_COLUMN) {
        line.append(Text.padLeft(cells[i], WIDTHS[i]));
      }
    }
    return line.toString();
  }
}
