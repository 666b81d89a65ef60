package dev.orthant.cli.repl;

import dev.orthant.grammar.parse.Parsed;
import dev.orthant.grammar.parse.StatementReader;
import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds lines until no later line can change what they mean, and then has them executed. That is
 * how text that is piped or pasted means what it means in a file, although a line end may stand for
 * a {@code ;}.
 */
final class LineBuffer {
  /** Reading less often than the text doubles keeps the work linear in a long data statement. */
  private static final int LEAST_GROWTH = 1 << 16;

  /** How many silent statements may wait, so that an endless pipe does not fill the heap. */
  private static final int MOST_SILENT = 10_000;

  private final Source origin;
  private final EntryRunner interpreter;
  private final StringBuilder text = new StringBuilder();

  /**
   * Statements that print nothing are executed together: declarations, because they may be in any
   * order, and the rest because being able to undo each one costs a copy of what it changes.
   */
  private final List<Statement> silent = new ArrayList<>();

  private int firstLine = 1;
  private int offset;
  private boolean inData;
  private int readAgainAt = LEAST_GROWTH;

  /** Takes the source whose name, and folder, the lines are to have. */
  LineBuffer(Source origin, EntryRunner interpreter) {
    this.origin = origin;
    this.interpreter = interpreter;
  }

  /** Whether a data section is open. */
  boolean inData() {
    return inData;
  }

  String prompt() {
    return inData ? "   data> " : "orthant> ";
  }

  /** Whether an entry at the prompt ends inside a statement. */
  boolean isUnfinished(String entry) {
    StringBuilder tail = new StringBuilder();
    for (String line : entry.lines().toList()) {
      tail.append(line).append('\n');
      if (Directive.in(line) != null) {
        tail.setLength(0);
      }
    }
    StatementReader reader = StatementReader.atPrompt(Source.of("", tail.toString()), 0, inData);
    boolean unfinished = false;
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      unfinished = parsed instanceof Parsed.Faulty faulty && faulty.unfinished();
    }
    return unfinished;
  }

  /** Executes all of a text. */
  void enter(String entry) {
    entry.lines().forEach(this::add);
    finish();
  }

  /** Executes the whole of the source, with its data first if it is written in MathProg's order. */
  void enterFile() {
    List<Statement> reordered = Syntax.parseIfDataTrails(origin);
    if (reordered == null) {
      enter(origin.text());
    } else {
      reordered.forEach(statement -> execute(new Parsed.Complete(statement, false)));
      executeSilent();
    }
  }

  void add(String line) {
    Directive directive = Directive.in(line);
    if (directive != null) {
      finish();
      interpreter.obey(directive, origin.withText(line, firstLine++));
      return;
    }
    // Left to the parser, "solve" and then ":stats" would be a constraint named solve.
    boolean alone = Directive.isImitatedBy(line) && !isUnfinished(text.toString());
    if (alone) {
      finish();
    }
    text.append(line).append('\n');
    if (alone) {
      finish();
    } else if (text.length() >= readAgainAt) {
      read(Until.SETTLED);
    }
  }

  /** No more lines are coming for now, so whatever their writer may be waiting to see is done. */
  void pause() {
    read(Until.ANSWERED);
  }

  /** No more lines are coming. */
  void finish() {
    read(Until.END);
    executeSilent();
  }

  /** How far to execute. */
  private enum Until {
    /** The last statement whose end is beyond doubt. */
    SETTLED,
    /** That, or the last statement of all if it is complete and prints. */
    ANSWERED,
    END
  }

  /** A statement, with the state of the reader after it. */
  private record Step(Parsed parsed, int offset, boolean inData) {}

  private void read(Until until) {
    Source source = origin.withText(text.toString(), firstLine);
    StatementReader reader = StatementReader.atPrompt(source, offset, inData);
    List<Step> steps = new ArrayList<>();
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      steps.add(new Step(parsed, reader.offset(), reader.inData()));
    }
    boolean all = until == Until.END || (until == Until.ANSWERED && endsWithQuestion(steps));
    int count = steps.size();
    while (!all && count > 0 && !isSettled(steps, count - 1, source)) {
      count--;
    }
    for (Step step : steps.subList(0, count)) {
      execute(step.parsed);
    }
    if (all) {
      discard(source, source.text().length(), reader.inData());
    } else if (count > 0) {
      discard(source, steps.get(count - 1).offset, steps.get(count - 1).inData);
    }
    readAgainAt = 2 * text.length() + LEAST_GROWTH;
  }

  /** Whether a statement has its own {@code ;}, or one after it that cannot be a part of it. */
  private static boolean isSettled(List<Step> steps, int index, Source source) {
    Step step = steps.get(index);
    boolean closed =
        step.parsed instanceof Parsed.Complete complete
            && !complete.open()
            && source.text().charAt(step.offset - 1) == ';';
    return closed
        || (index + 1 < steps.size()
            && steps.get(index + 1).parsed instanceof Parsed.Complete next
            && !mayContinue(next.statement()));
  }

  /** Whether a {@code ;} further on would make this line a part of the statement before. */
  private static boolean mayContinue(Statement statement) {
    return "-('\"".indexOf(statement.span().source().text().charAt(statement.span().start())) >= 0;
  }

  private static boolean endsWithQuestion(List<Step> steps) {
    Parsed last = steps.isEmpty() ? null : steps.get(steps.size() - 1).parsed;
    if (last instanceof Parsed.Complete complete) {
      Statement statement = complete.statement();
      boolean doubtful = steps.size() > 1 && complete.open() && mayContinue(statement);
      return !(isSilent(statement) || statement instanceof Command.If || doubtful);
    }
    return last instanceof Parsed.Faulty faulty && !faulty.unfinished();
  }

  /** Keeps the whole of the line on which the rest begins, for messages. */
  private void discard(Source source, int end, boolean inDataAfter) {
    int lineStart = source.text().lastIndexOf('\n', end - 1) + 1;
    firstLine = source.lineAt(lineStart);
    text.setLength(0);
    text.append(source.text(), lineStart, source.text().length());
    offset = end - lineStart;
    inData = inDataAfter;
  }

  private void execute(Parsed parsed) {
    if (parsed instanceof Parsed.Complete complete && isSilent(complete.statement())) {
      silent.add(complete.statement());
      if (silent.size() >= MOST_SILENT && !(complete.statement() instanceof Declaration)) {
        executeSilent();
      }
      return;
    }
    executeSilent();
    if (parsed instanceof Parsed.Complete complete) {
      interpreter.execute(complete.statement());
    } else if (parsed instanceof Parsed.Faulty faulty) {
      interpreter.refuse(faulty.diagnostic());
    } else if (origin.file() != null) {
      interpreter.quit();
    }
  }

  private static boolean isSilent(Statement statement) {
    return !(statement instanceof Command)
        || statement instanceof Command.Let
        || statement instanceof Command.Fix;
  }

  private void executeSilent() {
    interpreter.executeTogether(List.copyOf(silent));
    silent.clear();
  }
}
