package dev.orthant.tooling;

import dev.orthant.ModelException;
import dev.orthant.SolveOptions;
import dev.orthant.dsl.fault.DeclarationErrors;
import dev.orthant.dsl.fault.LimitErrors;
import dev.orthant.dsl.fault.NameErrors;
import dev.orthant.dsl.resolve.Catalog;
import dev.orthant.dsl.script.FileAccess;
import dev.orthant.dsl.script.Script;
import dev.orthant.dsl.script.ScriptOptions;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.source.Spelling;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks the declarations and the data of a draft up to its first {@code solve}, as the command
 * would, except that no command is carried out.
 */
public final class DraftChecks {
  /** Nobody has asked for this work, so it may not take all of the machine's memory or time. */
  static final long MAX_SIZE = 50_000_000;

  private static final Duration MAX_TIME = Duration.ofSeconds(10);
  private static final ScriptOptions LIMITS =
      new ScriptOptions(FileAccess.ANY, Map.of(), MAX_SIZE, MAX_TIME);

  private static final List<String> BUILT_IN = ModelWorkspace.functionNames();

  private final List<Statement> model = new ArrayList<>();
  private final Set<String> variables = new HashSet<>();
  private final List<Diagnostic> badOptions = new ArrayList<>();

  /** Whether the model is only right after some command, such as a let that gives a param. */
  private boolean needsCommands;

  private @Nullable Script script;

  public DraftChecks(ModelDraft draft) {
    for (Statement statement : draft.statements()) {
      if (statement instanceof Command.Solve
          || statement instanceof Command.Quit
          || (statement instanceof Command.Reset reset && reset.dataOnly())) {
        needsCommands |= statement instanceof Command.Reset;
        break;
      }
      add(statement);
    }
  }

  private void add(Statement statement) {
    if (statement instanceof Declaration.Var variable) {
      variables.add(variable.name().text());
    } else if (statement instanceof Command.Option option) {
      option.settings().forEach(this::check);
    }
    if (statement instanceof Command.Reset) {
      model.clear();
      needsCommands = false;
    } else if (!(statement instanceof Command) || isInert(statement)) {
      model.add(statement);
    } else {
      needsCommands |= changesModel(statement);
    }
  }

  /** Whether a script only reads this: it notes an option, and refuses a bare comparison. */
  private static boolean isInert(Statement statement) {
    return statement instanceof Command.Option || statement instanceof Command.Evaluate;
  }

  private boolean changesModel(Statement statement) {
    if (statement instanceof Command.Let let) {
      return let.target() instanceof Expr.Reference target
          && !variables.contains(target.name().text());
    }
    return !(statement instanceof Command)
        || statement instanceof Command.Include
        || statement instanceof Command.TableIn
        || statement instanceof Command.Drop
        || statement instanceof Command.Reset
        || statement instanceof Command.ChooseObjective
        || statement instanceof Command.ChooseProblem
        || ModelDraft.bodyOf(statement).stream().anyMatch(this::changesModel);
  }

  private void check(Command.Setting setting) {
    try {
      Published.options(SolveOptions.defaults(), setting);
    } catch (ModelException refused) {
      badOptions.add(Diagnostic.error(setting.span(), refused.diagnostics().get(0).message()));
    }
  }

  /** The faults that show without computing a value or reading a table. */
  public List<Diagnostic> resolve() {
    List<Diagnostic> faults = new ArrayList<>(badOptions);
    try {
      script = Script.of(model, LIMITS);
    } catch (DiagnosticException fault) {
      faults.addAll(fault.diagnostics());
    }
    return faults;
  }

  /**
   * The faults and warnings of compiling, after {@link #resolve} has found none. A draft need not
   * have an objective yet.
   */
  public List<Diagnostic> compile() {
    try {
      return script == null || needsCommands ? List.of() : script.compile().warnings();
    } catch (DiagnosticException fault) {
      List<Diagnostic> faults = new ArrayList<>(fault.diagnostics());
      faults.remove(DeclarationErrors.noObjective());
      return faults;
    }
  }

  /** Whether a fault says only that the model is too large to check in passing. */
  public static boolean isOverLimit(Diagnostic fault) {
    Span span = fault.span();
    return fault.equals(LimitErrors.outOfTime(span, MAX_TIME))
        || (span != null && fault.equals(LimitErrors.overCap(span, MAX_SIZE)));
  }

  /** Whether a name is none of the built-in functions and values. */
  public static boolean needsDeclaration(Identifier name) {
    return !BUILT_IN.contains(name.text())
        && !Catalog.isPredefined(name)
        && !name.text().equals(DerivativeCommands.ONES);
  }

  /** The error for a name or a function that nothing declares. */
  public static Diagnostic unknown(Identifier name, boolean called, List<String> known) {
    if (!called) {
      return NameErrors.unknownName(name, Spelling.nearest(name.text(), known), null);
    }
    List<String> functions = new ArrayList<>(BUILT_IN);
    functions.addAll(known);
    return NameErrors.unknownFunction(name, Spelling.nearest(name.text(), functions));
  }
}
