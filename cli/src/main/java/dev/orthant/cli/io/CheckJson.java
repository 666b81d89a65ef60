package dev.orthant.cli.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.orthant.Diagnostic;
import dev.orthant.cli.display.Text;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code check}. A model with errors has no sizes. */
public final class CheckJson extends JsonObject {
  private final @Nullable Sizes sizes;
  private final List<Diagnostic> diagnostics;

  public CheckJson(@Nullable Sizes sizes, List<Diagnostic> diagnostics) {
    this.sizes = sizes;
    this.diagnostics = diagnostics;
  }

  @Override
  void writeFields(JsonGenerator json) throws IOException {
    json.writeBooleanField("valid", sizes != null);
    if (sizes != null) {
      json.writeStringField("sense", Text.word(sizes.sense()));
      json.writeNumberField("variables", sizes.variables());
      json.writeNumberField("free", sizes.free());
      json.writeNumberField("bounded", sizes.bounded());
      json.writeNumberField("fixed", sizes.fixed());
      json.writeNumberField("constraints", sizes.constraints());
      json.writeNumberField("equations", sizes.equations());
      json.writeNumberField("inequalities", sizes.inequalities());
      json.writeNumberField("operations", sizes.operations());
    }
    json.writeArrayFieldStart("diagnostics");
    for (Diagnostic diagnostic : diagnostics) {
      json.writeStartObject();
      json.writeStringField("severity", Text.word(diagnostic.severity()));
      json.writeStringField("source", diagnostic.source());
      json.writeNumberField("line", diagnostic.line());
      json.writeNumberField("column", diagnostic.column());
      json.writeStringField("message", diagnostic.message());
      json.writeStringField("detail", diagnostic.detail());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
