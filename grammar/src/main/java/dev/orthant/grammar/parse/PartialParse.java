package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * All that can be read of a text, whatever syntax errors it has.
 *
 * @param statements the sound ones, in the order in which they take effect
 */
public record PartialParse(Source source, List<Statement> statements, List<Broken> broken) {
  /** A statement with a syntax error. */
  public record Broken(Span span, boolean isData, Diagnostic fault) {}

  /** Parses a model, or a data file, which starts as if after {@code data;}. */
  public static PartialParse of(Source source, boolean isData) {
    StatementReader reader = StatementReader.ofFile(source, isData);
    List<Statement> statements = new ArrayList<>();
    List<Broken> broken = new ArrayList<>();
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      if (parsed instanceof Parsed.Complete complete) {
        statements.add(complete.statement());
      } else if (parsed instanceof Parsed.Faulty faulty) {
        broken.add(new Broken(reader.lastSpan(source), reader.inData(), faulty.diagnostic()));
      } else {
        break;
      }
    }
    return new PartialParse(source, TrailingData.hoisted(statements), broken);
  }
}
