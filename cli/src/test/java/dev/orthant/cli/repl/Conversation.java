package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.SolveOptions;
import dev.orthant.cli.display.Console;
import dev.orthant.grammar.source.Source;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A prompt without its terminal, whose paths are relative to a folder. */
final class Conversation {
  final Session session;
  final LineBuffer lines;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final Path folder;

  Conversation(Path folder) throws IOException {
    this.folder = folder;
    Console console = Console.plain(screen, screen);
    session = new Session(new Screen(console), SolveOptions.defaults().withThreads(1));
    Source origin = Source.read(Files.writeString(folder.resolve("input"), ""));
    lines = new LineBuffer(origin, new EntryRunner(session, console));
  }

  /** Enters text, and returns what is shown in answer. */
  String say(String entry) {
    screen.reset();
    lines.enter(entry);
    return screen
        .toString(UTF_8)
        .replace(folder + File.separator + "input", "<input>")
        .replace(folder + File.separator, "");
  }
}
