package dev.orthant.tooling;

import dev.orthant.Diagnostic;
import dev.orthant.ModelException;
import dev.orthant.Problem;
import dev.orthant.Solution;
import dev.orthant.dsl.problem.Answer;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.grammar.source.DiagnosticException;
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

  static Answer answer(Solution solution) {
    return (Answer) call("SolverSolution", "answerOf", Solution.class, solution);
  }

  public static Diagnostic diagnostic(dev.orthant.grammar.source.Diagnostic diagnostic) {
    return (Diagnostic) call("Diagnostics", "published", diagnostic.getClass(), diagnostic);
  }

  public static ModelException exception(DiagnosticException fault) {
    List<Diagnostic> diagnostics = fault.diagnostics().stream().map(Published::diagnostic).toList();
    return new ModelException(diagnostics);
  }

  private static Object call(String owner, String name, Class<?> parameter, Object argument) {
    try {
      Method wrapper = Class.forName("dev.orthant." + owner).getDeclaredMethod(name, parameter);
      wrapper.setAccessible(true);
      return wrapper.invoke(null, argument);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the API has no " + owner + "." + name, e);
    }
  }
}
