package dev.orthant.cli.command;

import dev.orthant.cli.display.Style;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help pages and the completion script, which picocli lays out from the tables of flags. */
final class Help {
  private static final int WIDTH = 88;

  private Help() {}

  /** The page of one command, or of the whole program if it is null. */
  static String page(@Nullable Subcommand command, Style style) {
    CommandLine root = commandLine();
    CommandLine chosen =
        command == null
            ? root
            : Objects.requireNonNull(root.getSubcommands().get(command.toString()));
    return chosen.getUsageMessage(style == Style.COLOUR ? Ansi.ON : Ansi.OFF);
  }

  static String completionScript() {
    return AutoComplete.bash("orthant", commandLine());
  }

  private static CommandLine commandLine() {
    CommandSpec root =
        spec(
            "orthant",
            "Minimise or maximise a smooth function, subject to bounds and constraints.",
            "orthant [COMMAND] [FILE...] [FLAGS]",
            List.of(
                "orthant solve model.opt",
                "orthant solve fit.opt --table obs=today.csv --stats --report fit.html",
                "orthant eval model.opt --set n=1000 --json",
                "orthant model.nl -AMPL tol=1e-8      (as a solver for Pyomo, JuMP or AMPL)",
                "orthant solve --help"));
    root.addOption(option(Flag.HELP)).addOption(option(Flag.VERSION));
    root.usageMessage().commandListHeading("%nCommands:%n");
    for (Subcommand command : Subcommand.values()) {
      root.addSubcommand(command.toString(), spec(command));
    }
    return new CommandLine(root).setSeparator(" ").setUsageHelpWidth(WIDTH);
  }

  private static CommandSpec spec(Subcommand command) {
    String operands =
        switch (command.operands) {
          case NONE -> "";
          case SCRIPT -> " SCRIPT";
          case MODEL_AND_DATA -> " MODEL [DATA...]";
        };
    String synopsis = "orthant " + command + operands + " [FLAGS]";
    CommandSpec spec = spec(command.toString(), command.description, synopsis, command.examples());
    if (command.operands != Subcommand.Operands.NONE) {
      spec.addPositional(
          PositionalParamSpec.builder().paramLabel("FILE").type(File[].class).build());
      spec.usageMessage().sectionMap().remove("parameterList");
    }
    for (Flag flag : Flag.values()) {
      if (command.takes(flag) && flag != Flag.VERSION) {
        spec.addOption(option(flag));
      }
    }
    return spec;
  }

  private static CommandSpec spec(
      String name, String description, String synopsis, List<String> examples) {
    List<String> footer = new ArrayList<>();
    for (String example : examples) {
      footer.add("  " + example);
    }
    footer.add("%nExit code: 0 done, 1 a solve that did not end optimal, 2 bad input or usage.");
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage()
        .customSynopsis(synopsis)
        .description(description)
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .optionListHeading("%nFlags:%n")
        .footerHeading("%nExamples:%n")
        .footer(footer.toArray(new String[0]));
    return spec;
  }

  private static OptionSpec option(Flag flag) {
    OptionSpec.Builder option = OptionSpec.builder(flag.spelling).description(flag.description);
    if (flag.takesValue()) {
      boolean file = flag.label.equals("FILE") || flag == Flag.DIRECTION;
      option.paramLabel(flag.label).type(file ? File.class : String.class);
    }
    if (flag == Flag.METHOD) {
      option.completionCandidates(List.of("practical", "paper"));
    }
    return option.build();
  }
}
