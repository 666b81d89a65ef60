package dev.orthant.tooling;

import dev.orthant.Diagnostic;
import dev.orthant.Model;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.SolveOptions;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.problem.StatedOption;
import dev.orthant.dsl.script.Script;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.tree.Command;
import java.lang.reflect.Method;
import java.util.List;

/**
 * Wraps the language's objects as the public API does. The API's own wrappers are package-private,
 * since a public one would be a promise to every user, so this class calls them by reflection.
 */
public final class Published {
  private Published() {}

  public static Problem problem(Instance instance) {
    return (Problem) call("CompiledProblem", "of", Instance.class, instance);
  }

  public static Script script(Model model) {
    return (Script) call("ParsedModel", "scriptOf", Model.class, model);
  }

  static Answer answer(Solution solution) {
    return (Answer) call("SolverSolution", "answerOf", Solution.class, solution);
  }

  /** Some options with the setting of one command made. */
  public static SolveOptions options(SolveOptions options, Command.Setting setting) {
    return (SolveOptions)
        call(
            "OptionCommands",
            "apply",
            new Class<?>[] {SolveOptions.class, StatedOption.class},
            options,
            new StatedOption(setting.name().text(), setting.value(), setting.span()));
  }

  public static Diagnostic diagnostic(dev.orthant.grammar.source.Diagnostic diagnostic) {
    return (Diagnostic) call("Diagnostics", "published", diagnostic.getClass(), diagnostic);
  }

  public static ModelException exception(DiagnosticException fault) {
    List<Diagnostic> diagnostics = fault.diagnostics().stream().map(Published::diagnostic).toList();
    return new ModelException(diagnostics);
  }

  private static Object call(String owner, String name, Class<?> parameter, Object argument) {
    return call(owner, name, new Class<?>[] {parameter}, argument);
  }

  private static Object call(
      String owner, String name, Class<?>[] parameters, Object... arguments) {
    try {
      Method wrapper = Class.forName("dev.orthant." + owner).getDeclaredMethod(name, parameters);
      wrapper.setAccessible(true);
      return wrapper.invoke(null, arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      }
      throw new LinkageError("the API has no " + owner + "." + name, e);
    }
  }
}
