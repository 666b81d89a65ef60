package dev.orthant.cli.command;

import dev.orthant.cli.display.Text;
import java.util.List;

/** Every subcommand, with the operands and the flags that it takes. */
enum Subcommand {
  SOLVE(Operands.MODEL_AND_DATA, "Find a local optimum and report it."),
  EVAL(Operands.MODEL_AND_DATA, "Print the objective and its derivatives at a point."),
  CHECK(Operands.MODEL_AND_DATA, "Report errors, warnings and sizes, without solving."),
  RUN(Operands.SCRIPT, "Execute every statement of a script."),
  REPL(Operands.NONE, "Open the prompt, as with no command. It reads a pipe too."),
  LSP(Operands.NONE, "Serve an editor, by the Language Server Protocol."),
  COMPLETION(Operands.NONE, "Print a completion script for bash and zsh.");

  enum Operands {
    NONE,
    SCRIPT,
    MODEL_AND_DATA
  }

  final Operands operands;
  final String description;

  Subcommand(Operands operands, String description) {
    this.operands = operands;
    this.description = description;
  }

  boolean takes(Flag flag) {
    return switch (flag) {
      case HELP, VERSION -> true;
      case SET, TABLE, THREADS -> this != LSP && this != COMPLETION;
      case OBJECTIVE, JSON -> operands == Operands.MODEL_AND_DATA;
      case AT, DIRECTION -> this == EVAL;
      case METHOD,
          TOLERANCE,
          TIME_LIMIT,
          MAX_ITERATIONS,
          SEED,
          START,
          STARTS,
          STATS,
          ERRORS,
          DERIVE,
          PROFILE,
          FITTED,
          GRID,
          REPORT,
          OUTPUT,
          VERBOSE ->
          this == SOLVE;
    };
  }

  List<String> examples() {
    return switch (this) {
      case SOLVE ->
          List.of(
              "orthant solve model.opt",
              "orthant solve fit.opt --table obs=today.csv --stats --report fit.html",
              "orthant solve model.mod model.dat --starts 20 --output best.json",
              "orthant solve model.opt --set n=1000 --start best.json");
      case EVAL ->
          List.of(
              "orthant eval model.opt --direction ones --json",
              "orthant eval model.opt --at best.json");
      case CHECK -> List.of("orthant check model.mod model.dat");
      case RUN -> List.of("orthant run sweep.opt --set n=50");
      case REPL -> List.of("orthant", "echo 'sum {i in 1..10} i^2' | orthant");
      case LSP -> List.of("orthant lsp");
      case COMPLETION -> List.of("source <(orthant completion)");
    };
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
