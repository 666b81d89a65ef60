package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A MathProg file ends with its data, which the commands before it need. AMPL's order would leave
 * that data with no command to see it, so the two conventions do not clash.
 */
final class TrailingData {
  private TrailingData() {}

  /** A quick test, which spares most scripts a second parse. */
  static boolean isPossibleIn(String text) {
    int data = text.lastIndexOf("data");
    for (String word : List.of("solve", "print", "display", "OUT")) {
      if (text.lastIndexOf(word, data) >= 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves the data forward, if it all comes last, after a {@code solve} or some output, in a file
   * that declares names. The commands cut the file into stages. A data statement goes to the end of
   * the first stage that declares one of its names, and takes the declarations of the others along.
   */
  static List<Statement> hoisted(List<Statement> statements) {
    if (!trails(statements)) {
      return statements;
    }
    List<List<Statement>> stages = new ArrayList<>(List.of(new ArrayList<>()));
    List<Statement> commands = new ArrayList<>();
    Map<String, Placed> declared = new HashMap<>();
    int afterIncludes = 0;
    for (Statement statement : statements) {
      if (statement instanceof Command) {
        commands.add(statement);
        stages.add(new ArrayList<>());
        afterIncludes = statement instanceof Command.Include ? commands.size() : afterIncludes;
      } else if (statement instanceof Declaration declaration) {
        stages.get(commands.size()).add(declaration);
        if (declaration.name() != null) {
          declared.put(declaration.name().text(), new Placed(declaration, commands.size()));
        }
      } else if (declared.isEmpty()) {
        return statements;
      } else {
        place((Data) statement, declared, stages, afterIncludes);
      }
    }
    List<Statement> ordered = new ArrayList<>(stages.get(0));
    for (int k = 0; k < commands.size(); k++) {
      ordered.add(commands.get(k));
      ordered.addAll(stages.get(k + 1));
    }
    return ordered;
  }

  private record Placed(Declaration declaration, int stage) {}

  private static boolean trails(List<Statement> statements) {
    boolean acts = false;
    boolean dataBegun = false;
    for (Statement statement : statements) {
      if (dataBegun && !(statement instanceof Data)) {
        return false;
      }
      dataBegun = statement instanceof Data;
      acts |=
          statement instanceof Command.Solve
              || statement instanceof Command.Output
              || statement instanceof Command.For
              || statement instanceof Command.TableOut;
    }
    return acts && dataBegun;
  }

  /** Data for names that this file does not declare goes after its last include. */
  private static void place(
      Data data, Map<String, Placed> declared, List<List<Statement>> stages, int afterIncludes) {
    List<String> names = targets(data);
    names.retainAll(declared.keySet());
    int stage = names.isEmpty() ? afterIncludes : stages.size();
    for (String name : names) {
      stage = Math.min(stage, Objects.requireNonNull(declared.get(name)).stage());
    }
    for (String name : names) {
      Placed placed = Objects.requireNonNull(declared.get(name));
      if (placed.stage() > stage) {
        stages.get(placed.stage()).remove(placed.declaration());
        stages.get(stage).add(placed.declaration());
        declared.put(name, new Placed(placed.declaration(), stage));
      }
    }
    stages.get(stage).add(data);
  }

  /**
   * Adds the trailing data to statements that end in a {@code solve}. What lies between is passed
   * over, with any errors that it has. If later data cannot be moved, all statements are returned,
   * so that it can be reported.
   */
  static List<Statement> forSolve(List<Statement> head, StatementReader rest) {
    List<Statement> all = new ArrayList<>(head);
    Diagnostic fault = null;
    boolean hasData = false;
    for (Parsed parsed = rest.next();
        parsed != null && !(parsed instanceof Parsed.End);
        parsed = rest.next()) {
      Statement statement =
          parsed instanceof Parsed.Complete complete ? complete.statement() : null;
      boolean isData = statement == null ? rest.inData() : statement instanceof Data;
      hasData |= isData || (statement instanceof Command.Include include && include.data());
      if (hasData && !isData && (statement == null || statement instanceof Command.Solve)) {
        return head; // The data is for another solve, which may be a statement with an error.
      }
      if (statement != null) {
        all.add(statement);
      } else if (isData && fault == null) {
        fault = ((Parsed.Faulty) parsed).diagnostic();
      }
    }
    if (fault != null) {
      throw fault.toException();
    }
    if (!trails(all)) {
      return hasData ? all : head;
    }
    List<Statement> ordered = hoisted(all);
    int solve = 0;
    while (!(ordered.get(solve) instanceof Command.Solve)) {
      solve++;
    }
    return ordered.subList(0, solve + 1);
  }

  private static List<String> targets(Data data) {
    List<String> names = new ArrayList<>();
    if (data instanceof Data.Columns columns) {
      for (Identifier name : columns.names()) {
        names.add(name.text());
      }
      if (columns.set() != null) {
        names.add(columns.set().text());
      }
    } else {
      names.add(
          (data instanceof Data.Values values ? values.name() : ((Data.Members) data).name())
              .text());
    }
    return names;
  }
}
