package dev.orthant.cli.statistics;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.orthant.Estimate;
import dev.orthant.Profile;
import dev.orthant.Statistics;
import dev.orthant.cli.display.Text;
import java.io.IOException;
import java.util.List;

/** The keys that {@code --stats} adds to a result. */
public final class StatisticsJson {
  private StatisticsJson() {}

  /** Writes {@code standardErrors}, {@code derived} and {@code statistics} into an open object. */
  public static void writeFields(JsonGenerator json, Findings findings) throws IOException {
    Statistics statistics = findings.statistics();
    List<Estimate> estimated =
        statistics.estimates().stream().filter(StatisticsJson::hasError).toList();
    json.writeObjectFieldStart("standardErrors");
    for (Estimate estimate : estimated) {
      json.writeNumberField(estimate.name(), estimate.standardError());
    }
    json.writeEndObject();

    writeDerived(json, findings.derived());

    json.writeObjectFieldStart("statistics");
    writeMethod(json, statistics);
    json.writeObjectFieldStart("intervals95");
    for (Estimate estimate : estimated) {
      writeInterval(json, estimate.name(), estimate.lower95(), estimate.upper95());
    }
    json.writeEndObject();
    writeProfiles(json, findings.profiles());
    json.writeObjectFieldStart("notEstimated");
    for (Estimate estimate : statistics.estimates()) {
      if (!hasError(estimate)) {
        json.writeStringField(estimate.name(), Text.word(estimate.standing()));
      }
    }
    json.writeEndObject();
    writeCorrelations(json, new Correlations(statistics));
    json.writeArrayFieldStart("cautions");
    for (String caution : findings.cautions()) {
      json.writeString(caution);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static boolean hasError(Estimate estimate) {
    return estimate.standing() == Estimate.Standing.ESTIMATED;
  }

  private static void writeMethod(JsonGenerator json, Statistics statistics) throws IOException {
    Statistics.LeastSquares squares = statistics.leastSquares().orElse(null);
    json.writeStringField("method", squares == null ? "likelihood" : "least_squares");
    json.writeStringField("errors", Text.word(statistics.errors()));
    json.writeStringField("explanation", statistics.method());
    if (squares != null) {
      json.writeBooleanField("weighted", squares.weighted());
      json.writeNumberField("observations", squares.observations());
      json.writeNumberField("degreesOfFreedom", squares.degreesOfFreedom());
      json.writeNumberField("residualStandardDeviation", squares.residualStandardDeviation());
    }
    writeIfKnown(json, "rSquared", statistics.rSquared());
    writeIfKnown(json, "aic", statistics.aic());
    writeIfKnown(json, "bic", statistics.bic());
  }

  private static void writeIfKnown(JsonGenerator json, String key, double value)
      throws IOException {
    if (!Double.isNaN(value)) {
      json.writeNumberField(key, value);
    }
  }

  private static void writeInterval(JsonGenerator json, String key, double lower, double upper)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(new double[] {lower, upper}, 0, 2);
  }

  private static void writeDerived(JsonGenerator json, List<Estimate> derived) throws IOException {
    if (derived.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("derived");
    for (Estimate estimate : derived) {
      json.writeObjectFieldStart(estimate.name());
      json.writeNumberField("value", estimate.value());
      if (hasError(estimate)) {
        json.writeNumberField("standardError", estimate.standardError());
        writeInterval(json, "interval95", estimate.lower95(), estimate.upper95());
      } else {
        json.writeStringField("notEstimated", Text.word(estimate.standing()));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeProfiles(JsonGenerator json, List<Profile> profiles) throws IOException {
    if (profiles.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("profileIntervals95");
    for (Profile profile : profiles) {
      writeInterval(json, profile.name(), profile.lower95(), profile.upper95());
    }
    json.writeEndObject();
  }

  /** A row for each name, whose entries are in the order of the names. */
  private static void writeCorrelations(JsonGenerator json, Correlations correlations)
      throws IOException {
    List<String> names = correlations.names();
    json.writeObjectFieldStart("correlations");
    for (int row = 0; row < names.size(); row++) {
      json.writeArrayFieldStart(names.get(row));
      for (int column = 0; column < names.size(); column++) {
        json.writeNumber(correlations.at(row, column));
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
