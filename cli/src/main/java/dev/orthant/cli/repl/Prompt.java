package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.cli.display.Console;
import dev.orthant.cli.display.Style;
import dev.orthant.grammar.source.Source;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlockingReader;
import org.jline.utils.Signals;

/** The conversation on a terminal: line editing, history and Ctrl-C. */
final class Prompt {
  /** Keys that follow one another faster than this are a paste. */
  private static final long PASTE_MILLIS = 15;

  /** Once a paste has begun, only a longer silence ends it. */
  private static final long PASTE_END_MILLIS = 100;

  /** The longest entry that is still coloured. */
  private static final int COLOURED_LENGTH = 20_000;

  /** JLine logs a terminal that it cannot use with a stack trace. Loggers are held weakly. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final EntryRunner interpreter;
  private final Console console;
  private final Terminal terminal;
  private final LineBuffer lines;
  private final LineReader reader;

  Prompt(
      Session session, EntryRunner interpreter, Console console, Terminal terminal, Path history) {
    this.interpreter = interpreter;
    this.console = console;
    this.terminal = terminal;
    lines = new LineBuffer(Source.of("<input>", ""), interpreter);
    reader =
        LineReaderBuilder.builder()
            .appName("orthant")
            .terminal(terminal)
            .parser(new EntryParser(lines))
            .completer(new Completions(session))
            .highlighter(new Colours(lines))
            .history(new HistoryFile(history))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ... ")
            .variable(LineReader.FEATURES_MAX_BUFFER_SIZE, COLOURED_LENGTH)
            .variable(LineReader.COMPLETION_STYLE_STARTING, "bold")
            .variable(LineReader.BLINK_MATCHING_PAREN, 0)
            .option(LineReader.Option.DISABLE_HIGHLIGHTER, console.outStyle() == Style.PLAIN)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true) // ! and \ are the language's
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .build();
    bindKeys();
  }

  /** Talks on the process's own terminal until the user leaves. */
  static void converse(Session session, EntryRunner interpreter, Console console)
      throws IOException {
    JLINE_LOG.setLevel(Level.OFF);
    String history =
        Objects.requireNonNullElse(System.getenv("ORTHANT_HISTORY"), "~/.orthant_history");
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            .graphemeCluster(false)
            .build()) {
      if (terminal instanceof DumbTerminal) { // which alone does not listen for Ctrl-C
        Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
      }
      new Prompt(session, interpreter, console, terminal, Path.of(Directives.expandHome(history)))
          .run();
    }
  }

  void run() {
    Thread executing = Thread.currentThread();
    terminal.handle(
        Terminal.Signal.INT,
        signal -> {
          terminal.puts(Capability.carriage_return); // over the ^C that the terminal has echoed
          terminal.puts(Capability.clr_eol);
          terminal.flush();
          interpreter.stop();
          executing.interrupt();
        });
    console.out().print("Orthant. Type :help for help, and Ctrl-D to leave.\n");
    while (!interpreter.hasQuit()) {
      console.out().flush();
      try {
        Thread.interrupted(); // A Ctrl-C that came too late to stop anything.
        String entry = reader.readLine(lines.prompt());
        interpreter.resume();
        lines.enter(entry);
      } catch (UserInterruptException abandonedEntry) {
        interpreter.resume();
      } catch (EndOfFileException | IOError terminalClosed) {
        return;
      }
    }
  }

  /**
   * Some terminals do not mark a paste, and send its line ends and tabs as if they were typed. What
   * gives them away is that more text is already waiting.
   */
  private void bindKeys() {
    reader.getWidgets().put("orthant-enter", () -> pasteOr('\n', LineReader.ACCEPT_LINE));
    reader.getWidgets().put("orthant-tab", () -> pasteOr('\t', LineReader.EXPAND_OR_COMPLETE));
    KeyMap<Binding> keys = Objects.requireNonNull(reader.getKeyMaps().get(LineReader.MAIN));
    keys.bind(new Reference("orthant-enter"), "\r", "\n");
    keys.bind(new Reference("orthant-tab"), "\t");
  }

  private boolean pasteOr(char key, String widget) {
    String waiting = waitingText();
    if (waiting.isEmpty()) {
      reader.callWidget(widget);
      return true;
    }
    String pasted = key + waiting.replace("\r\n", "\n").replace('\r', '\n');
    boolean entered = pasted.endsWith("\n");
    reader.getBuffer().write(entered ? pasted.substring(0, pasted.length() - 1) : pasted);
    if (entered) {
      reader.callWidget(LineReader.ACCEPT_LINE);
    }
    return true;
  }

  /** The text that has arrived and not been read, up to any control key. */
  private String waitingText() {
    NonBlockingReader keys = terminal.reader();
    StringBuilder text = new StringBuilder();
    try {
      for (int c = keys.peek(PASTE_MILLIS); isText(c); c = keys.peek(PASTE_END_MILLIS)) {
        text.append((char) keys.read());
      }
    } catch (IOException e) {
      throw new IOError(e);
    }
    return text.toString();
  }

  private static boolean isText(int c) {
    return c == '\r' || c == '\n' || c == '\t' || (c >= 0 && !Character.isISOControl(c));
  }
}
