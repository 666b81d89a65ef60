package dev.orthant;

import dev.orthant.dsl.fit.Band;
import dev.orthant.dsl.fit.Design;
import dev.orthant.dsl.fit.Inference;
import dev.orthant.dsl.fit.Regression;
import dev.orthant.table.column.Labels;
import dev.orthant.table.column.TableColumn;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** A {@link Regression} as the API shows it, with bands if it has an inference. */
final class RegressionFit implements Fit {
  private final Analysis analysis;
  private final Regression regression;
  private final @Nullable Inference inference;

  RegressionFit(Analysis analysis, Regression regression, @Nullable Inference inference) {
    this.analysis = analysis;
    this.regression = regression;
    this.inference = inference;
  }

  @Override
  public double[] observed() {
    return regression.observed.clone();
  }

  @Override
  public double[] fitted() {
    return regression.fitted.clone();
  }

  @Override
  public double[] residuals() {
    return regression.residuals.clone();
  }

  @Override
  public double[] weights() {
    return regression.weights.clone();
  }

  private Optional<Design> design() {
    return analysis.run(() -> Optional.ofNullable(regression.design()));
  }

  @Override
  public Optional<String> response() {
    return design().map(Design::response);
  }

  @Override
  public Optional<Predictor> predictor() {
    return design().map(Design::predictor).map(x -> new PredictorView(x, design().orElseThrow()));
  }

  @Override
  public Optional<Grouping> grouping() {
    return design()
        .map(Design::grouping)
        .map(column -> new GroupingView(column.name(), design().orElseThrow().labels(column)));
  }

  @Override
  public int[] rows() {
    return Arrays.stream(design().map(Design::rows).orElse(new int[0])).map(i -> i + 1).toArray();
  }

  @Override
  public double[] errorBars() {
    return regression.errorBars(inference);
  }

  @Override
  public Curve atData() {
    return new CurveView(analysis.run(() -> regression.atData(inference)));
  }

  @Override
  public List<Curve> curves(int points) {
    if (points < 2) {
      throw new IllegalArgumentException("a curve needs at least 2 points, not " + points);
    }
    return curves(
        range -> {
          double[] grid = new double[points];
          double width = range.getMax() - range.getMin();
          Arrays.setAll(grid, k -> range.getMin() + width * k / (points - 1));
          grid[points - 1] = range.getMax();
          return grid;
        });
  }

  @Override
  public List<Curve> curves(double[] grid) {
    double[] copy = grid.clone();
    if (copy.length == 0 || !Arrays.stream(copy).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a grid needs one or more finite numbers");
    }
    return curves(range -> copy);
  }

  private List<Curve> curves(Function<DoubleSummaryStatistics, double[]> grid) {
    List<Band> bands = analysis.run(() -> regression.curves(grid, inference));
    return bands.stream().<Curve>map(CurveView::new).toList();
  }

  private record PredictorView(TableColumn column, Design design) implements Predictor {
    @Override
    public String name() {
      return column.name();
    }

    @Override
    public double[] values() {
      return design.numbers(column);
    }
  }

  private record GroupingView(String name, Labels column) implements Grouping {
    @Override
    public List<String> labels() {
      return column.values();
    }

    @Override
    public int[] groups() {
      return column.codes().clone();
    }
  }

  private record CurveView(Band band) implements Curve {
    @Override
    public Optional<String> group() {
      return Optional.ofNullable(band.group());
    }

    @Override
    public double[] at() {
      return band.at().clone();
    }

    @Override
    public double[] fitted() {
      return band.fitted().clone();
    }

    @Override
    public double[] standardErrors() {
      return band.standardErrors().clone();
    }

    @Override
    public double[] lower95() {
      return band.lower().clone();
    }

    @Override
    public double[] upper95() {
      return band.upper().clone();
    }

    @Override
    public double[] predictionLower95() {
      return MathArrays.ebeSubtract(band.fitted(), band.reach());
    }

    @Override
    public double[] predictionUpper95() {
      return MathArrays.ebeAdd(band.fitted(), band.reach());
    }
  }
}
