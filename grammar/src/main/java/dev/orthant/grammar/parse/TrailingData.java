package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A MathProg file ends with its data, which the commands before it need. AMPL's order would leave
 * that data with no command to see it, so the two conventions do not clash.
 */
final class TrailingData {
  private TrailingData() {}

  /**
   * Moves the data forward, if it all comes last, after a {@code solve} or some output, in a file
   * that declares names. Each statement goes before the first command that follows the declarations
   * of its names; if it has none here, after the first declaration.
   */
  static List<Statement> hoisted(List<Statement> statements) {
    int firstData = 0;
    boolean acts = false;
    Map<String, Integer> declaredAt = new HashMap<>();
    for (;
        firstData < statements.size() && !(statements.get(firstData) instanceof Data);
        firstData++) {
      Statement statement = statements.get(firstData);
      if (statement instanceof Declaration declaration && declaration.name() != null) {
        declaredAt.put(declaration.name().text(), firstData);
      }
      acts |=
          statement instanceof Command.Solve
              || statement instanceof Command.Output
              || statement instanceof Command.For
              || statement instanceof Command.TableOut;
    }
    NavigableMap<Integer, List<Statement>> dataAfter = new TreeMap<>();
    for (Statement statement : statements.subList(firstData, statements.size())) {
      if (!acts || declaredAt.isEmpty() || !(statement instanceof Data data)) {
        return statements;
      }
      dataAfter
          .computeIfAbsent(lastDeclared(data, declaredAt), none -> new ArrayList<>())
          .add(statement);
    }
    List<Statement> ordered = new ArrayList<>();
    for (int at = 0; at <= firstData; at++) {
      if (at == firstData || statements.get(at) instanceof Command) {
        while (!dataAfter.isEmpty() && dataAfter.firstKey() < at) {
          ordered.addAll(dataAfter.pollFirstEntry().getValue());
        }
      }
      ordered.addAll(statements.subList(at, Math.min(at + 1, firstData)));
    }
    return ordered;
  }

  /**
   * Adds the trailing data to statements that end in a {@code solve}. What lies between is passed
   * over, with any errors that it has.
   */
  static List<Statement> forSolve(List<Statement> head, StatementReader rest) {
    for (Statement statement : head) {
      if (statement instanceof Data) {
        return head;
      }
    }
    List<Statement> all = new ArrayList<>(head);
    Diagnostic fault = null;
    boolean dataBegun = false;
    for (Parsed parsed = rest.next();
        parsed != null && !(parsed instanceof Parsed.End);
        parsed = rest.next()) {
      Statement statement =
          parsed instanceof Parsed.Complete complete ? complete.statement() : null;
      boolean isData = statement == null ? rest.inData() : statement instanceof Data;
      if (dataBegun && !isData) {
        return head;
      }
      dataBegun = isData;
      if (statement != null) {
        all.add(statement);
      } else if (isData && fault == null) {
        fault = ((Parsed.Faulty) parsed).diagnostic();
      }
    }
    if (fault != null) {
      throw fault.toException();
    }
    List<Statement> ordered = hoisted(all);
    int solve = 0;
    while (!(ordered.get(solve) instanceof Command.Solve)) {
      solve++;
    }
    return ordered.subList(0, solve + 1);
  }

  private static List<Identifier> targets(Data data) {
    if (data instanceof Data.Columns columns) {
      return columns.names();
    }
    return List.of(
        data instanceof Data.Values values ? values.name() : ((Data.Members) data).name());
  }

  private static int lastDeclared(Data data, Map<String, Integer> declaredAt) {
    int last = -1;
    for (Identifier name : targets(data)) {
      last = Math.max(last, declaredAt.getOrDefault(name.text(), -1));
    }
    return last >= 0 ? last : Collections.min(declaredAt.values());
  }
}
