package dev.orthant.cli.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.orthant.Certificate;
import dev.orthant.Evaluations;
import dev.orthant.LocalOptimum;
import dev.orthant.Row;
import dev.orthant.Solution;
import dev.orthant.cli.display.Numbers;
import dev.orthant.cli.display.Text;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.cli.statistics.StatisticsJson;
import java.io.IOException;
import java.time.Duration;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The result of {@code solve}. */
public final class SolutionJson extends JsonObject {
  private final Solution solution;
  private final @Nullable Findings findings;
  private final Duration compileTime;
  private final int starts;

  public SolutionJson(
      Solution solution, @Nullable Findings findings, Duration compileTime, int starts) {
    this.solution = solution;
    this.findings = findings;
    this.compileTime = compileTime;
    this.starts = starts;
  }

  @Override
  void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("status", Text.word(solution.status()));
    json.writeStringField("message", solution.message());
    writePoint(json, solution);
    writeMultipliers(json);
    json.writeNumberField("violation", solution.violation());
    writeRows(json);
    writeCertificate(json, solution.certificate());
    json.writeNumberField("iterations", solution.iterations());
    writeEvaluations(json, solution.evaluations());
    json.writeObjectFieldStart("seconds");
    json.writeNumberField("compile", Numbers.seconds(compileTime));
    json.writeNumberField("solve", Numbers.seconds(solution.time()));
    json.writeEndObject();
    if (findings != null) {
      StatisticsJson.writeFields(json, findings);
    }
    if (starts > 1) {
      writeOptima(json);
    }
  }

  private static void writePoint(JsonGenerator json, Solution solution) throws IOException {
    double[] point = solution.point();
    BitSet all = new BitSet(point.length);
    all.set(0, point.length);
    json.writeNumberField("objective", solution.objective());
    writeVector(json, "variables", solution.problem().names(), point, all);
  }

  private void writeMultipliers(JsonGenerator json) throws IOException {
    double[] point = solution.point();
    double[] lower = solution.problem().lowerBounds();
    double[] upper = solution.problem().upperBounds();
    double[] multipliers = solution.boundMultipliers();
    BitSet held = new BitSet();
    for (int i = 0; i < point.length; i++) {
      if (multipliers[i] != 0 || point[i] == lower[i] || point[i] == upper[i]) {
        held.set(i);
      }
    }
    writeVector(json, "multipliers", solution.problem().names(), multipliers, held);
  }

  private void writeRows(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("duals");
    for (Row row : solution.rows()) {
      json.writeNumberField(row.name(), row.dual());
    }
    json.writeEndObject();
    if (!solution.conflict().isEmpty()) {
      json.writeArrayFieldStart("conflict");
      for (Row row : solution.conflict()) {
        json.writeString(row.name());
      }
      json.writeEndArray();
    }
  }

  private static void writeCertificate(JsonGenerator json, Certificate certificate)
      throws IOException {
    json.writeObjectFieldStart("certificate");
    json.writeNumberField("tolerance", certificate.tolerance());
    json.writeNumberField("firstOrder", certificate.firstOrder());
    json.writeNumberField("projectedGradient", certificate.projectedGradient());
    json.writeNumberField("roundingLimited", certificate.roundingLimited());
    json.writeStringField("oracle", Text.word(certificate.oracle()));
    json.writeNumberField("curvatureBound", certificate.curvatureBound());
    json.writeNumberField("failureProbability", certificate.failureProbability());
    json.writeNumberField("activeBounds", certificate.activeBounds());
    json.writeEndObject();
  }

  private static void writeEvaluations(JsonGenerator json, Evaluations evaluations)
      throws IOException {
    json.writeObjectFieldStart("evaluations");
    json.writeNumberField("values", evaluations.values());
    json.writeNumberField("gradients", evaluations.gradients());
    json.writeNumberField("hessianProducts", evaluations.hessianProducts());
    json.writeNumberField("hessians", evaluations.hessians());
    json.writeNumberField("factorizations", evaluations.factorizations());
    json.writeEndObject();
  }

  private void writeOptima(JsonGenerator json) throws IOException {
    json.writeNumberField("starts", starts);
    json.writeArrayFieldStart("optima");
    for (LocalOptimum optimum : solution.optima()) {
      json.writeStartObject();
      json.writeNumberField("count", optimum.count());
      writePoint(json, optimum.solution());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
