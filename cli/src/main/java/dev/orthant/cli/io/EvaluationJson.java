package dev.orthant.cli.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code eval}. Its vectors leave out the fixed variables. */
public final class EvaluationJson extends JsonObject {
  private final List<String> names;
  private final BitSet free;
  private final double objective;
  private final double violation;
  private final double[] gradient;
  private final double @Nullable [] product;

  public EvaluationJson(
      List<String> names,
      BitSet free,
      double objective,
      double violation,
      double[] gradient,
      double @Nullable [] product) {
    this.names = names;
    this.free = free;
    this.objective = objective;
    this.violation = violation;
    this.gradient = gradient;
    this.product = product;
  }

  @Override
  void writeFields(JsonGenerator json) throws IOException {
    json.writeNumberField("objective", objective);
    json.writeNumberField("violation", violation);
    writeVector(json, "gradient", names, gradient, free);
    if (product != null) {
      writeVector(json, "hvp", names, product, free);
    }
  }
}
