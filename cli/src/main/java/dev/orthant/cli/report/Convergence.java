package dev.orthant.cli.report;

import dev.orthant.Iteration;
import dev.orthant.cli.report.Chart.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The course of a solve, thinned evenly as it grows long. */
public final class Convergence {
  private static final int MOST_KEPT = 500;
  private static final int MOST_MARKED = 60;

  private record Step(long count, double objective, double gradient, double violation) {}

  private final List<Step> kept = new ArrayList<>();
  private long count;
  private int stride = 1;

  /** Whether the iterations came from several starts, and so form no one path. */
  private boolean mingled;

  /** Records an iteration. The latest is always kept, and of the others every stride-th. */
  public void add(Iteration iteration) {
    if (kept.size() == MOST_KEPT) {
      stride *= 2;
      kept.removeIf(step -> step.count() % stride != 0);
    } else if (count > 0 && (count - 1) % stride != 0) {
      kept.remove(kept.size() - 1);
    }
    mingled |= iteration.number() < count - 1;
    kept.add(
        new Step(
            count++, iteration.objective(), iteration.projectedGradient(), iteration.violation()));
  }

  boolean isEmpty() {
    return kept.size() < 2;
  }

  void addTo(Html page, double finalObjective) {
    page.markup("<div class=\"charts\">\n");
    Chart gap = chart("gap", step -> Math.abs(step.objective() - finalObjective));
    new Figure("Distance from the final objective", gap).addTo(page);
    new Figure("Projected gradient", chart("largest component", Step::gradient)).addTo(page);
    if (kept.stream().anyMatch(step -> step.violation() > 0)) {
      new Figure("Violation of the constraints", chart("largest miss", Step::violation))
          .addTo(page);
    }
    page.markup("</div>");
  }

  private Chart chart(String title, ToDoubleFunction<Step> measure) {
    double[] counts = kept.stream().mapToDouble(step -> (double) step.count()).toArray();
    Series path = new Series(counts, kept.stream().mapToDouble(measure).toArray());
    Axis along = Axis.counting(mingled ? "iteration, over all starts" : "iteration", counts);
    Chart chart = new Chart(Shape.HALF, along, Axis.logarithmic(title, path.ys()));
    if (!mingled) {
      chart.line(path, "curve", 0);
    }
    return mingled || counts.length <= MOST_MARKED ? chart.dots(path, 0) : chart;
  }
}
