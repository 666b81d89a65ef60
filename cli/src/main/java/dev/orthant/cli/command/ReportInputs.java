package dev.orthant.cli.command;

import dev.orthant.cli.report.Provenance;
import dev.orthant.cli.report.Provenance.Item;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists for a report what the model's text does not show: the files read, and what overrode it. */
final class ReportInputs {
  /** The other flags that can change the result. */
  private static final List<Flag> DECISIVE =
      List.of(
          Flag.OBJECTIVE,
          Flag.START,
          Flag.STARTS,
          Flag.SEED,
          Flag.METHOD,
          Flag.TOLERANCE,
          Flag.MAX_ITERATIONS,
          Flag.TIME_LIMIT,
          Flag.ERRORS);

  private ReportInputs() {}

  static Provenance of(Arguments arguments, CompiledModel compiled) {
    Path model = absolute(arguments.files().get(0));
    Set<Path> named = new HashSet<>(Set.of(model));
    List<Item> inputs = new ArrayList<>();
    arguments
        .tables()
        .forEach(
            (name, file) -> {
              named.add(absolute(file));
              inputs.add(new Item("Table " + name + " read from", shown(file, model)));
            });
    for (Path file : compiled.problem().files()) {
      if (named.add(absolute(file))) {
        inputs.add(new Item("Read from", shown(file, model)));
      }
    }
    arguments
        .pairs(Flag.SET)
        .forEach((name, value) -> inputs.add(new Item("Set", name + " = " + value)));
    arguments
        .pairs(Flag.DERIVE)
        .forEach((name, value) -> inputs.add(new Item("Derived", name + " = " + value)));
    for (Flag flag : DECISIVE) {
      String value = arguments.text(flag);
      if (value != null) {
        inputs.add(new Item(flag.toString(), value));
      }
    }
    return new Provenance(String.valueOf(model.getFileName()), compiled.model().text(), inputs);
  }

  /** A file beside the model goes by its own name, since a page is read on other machines. */
  private static String shown(Path file, Path model) {
    Path folder = model.getParent();
    Path whole = absolute(file);
    return String.valueOf(
        folder != null && whole.startsWith(folder) ? folder.relativize(whole) : file.normalize());
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
