package dev.orthant.dsl.nl;

import static dev.orthant.dsl.nl.RowSorter.picked;
import static java.util.Objects.requireNonNull;

import dev.orthant.ad.ConstrainedProgram;
import dev.orthant.ad.Fault;
import dev.orthant.ad.Program;
import dev.orthant.ad.graph.Graph;
import dev.orthant.ad.graph.Node;
import dev.orthant.ad.graph.RowFamily;
import dev.orthant.dsl.fault.ModelErrors;
import dev.orthant.dsl.problem.Formulation;
import dev.orthant.dsl.problem.GeneralRows;
import dev.orthant.dsl.problem.Instance;
import dev.orthant.dsl.problem.Lifting;
import dev.orthant.dsl.problem.LiftingBuilder;
import dev.orthant.dsl.problem.Names;
import dev.orthant.dsl.problem.Rows;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The problem of a {@code .nl} file, compiled. It keeps none of the file's expressions. */
final class NlInstance implements Instance {
  private final Formulation formulation;
  private final List<Diagnostic> warnings;
  private final List<Path> files = new ArrayList<>();

  /** What a place in the file counts. */
  private final String unit;

  NlInstance(NlFile file, int objective) {
    NlContents contents = file.contents;
    RowSorter sorted = new RowSorter(contents, file.names);
    Graph graph = new Graph(contents.bounds().size());
    int chosen = contents.objectives().length > 0 ? objective : -1;
    ConvexKinks convex = new ConvexKinks(contents, chosen);
    Rerolling rerolling = new Rerolling(contents.forest(), graph, convex, null);
    Functions written = Functions.of(contents, chosen, sorted.general, rerolling, graph);
    GeneralRows general = written.rows.isEmpty() ? null : generalRows(contents, written, graph);
    formulation =
        new Formulation(
            general == null ? Program.compile(graph, written.goal) : general.program().objective(),
            chosen >= 0 && contents.maximized()[chosen],
            sorted.variables,
            new Rows(file.names.rows, general, List.of(sorted.boundRows())),
            lifting(contents, chosen, sorted.general, convex, rerolling.hiddenVariables()),
            null);

    warnings = new ArrayList<>(file.names.warnings);
    String kink = rerolling.kink();
    if (kink != null) {
      warnings.add(ModelErrors.notSmooth(null, kink));
    }
    files.add(file.path);
    files.addAll(file.names.files);
    unit = file.header.isBinary() ? "byte" : "line";
  }

  /**
   * The objective and the general rows, of which those of each shape are one family.
   *
   * @param order the position in the file of each row of the families
   */
  private record Functions(Node goal, List<RowFamily> rows, IntStack order) {
    static Functions of(
        NlContents contents, int objective, IntStack rows, Rerolling rerolling, Graph graph) {
      Node goal =
          objective < 0 ? graph.constant(0) : rerolling.roll(contents.objectives()[objective]);
      IntStack bodies = new IntStack();
      for (int row : rows.toArray()) {
        bodies.add(contents.rows()[row]);
      }
      List<RowFamily> families = new ArrayList<>();
      IntStack order = new IntStack();
      for (Rerolling.Group group : rerolling.groups(bodies, rows)) {
        int[] members = group.expressions().toArray();
        families.add(new RowFamily(rerolling.roll(members), members.length));
        for (int row : group.owners().toArray()) {
          order.add(row);
        }
      }
      return new Functions(goal, families, order);
    }
  }

  /** Rolls the file up again, on a graph that has room for the hidden variables, if any. */
  private static @Nullable Lifting lifting(
      NlContents contents, int objective, IntStack rows, ConvexKinks convex, int hidden) {
    if (hidden == 0) {
      return null;
    }
    Graph graph = new Graph(contents.bounds().size() + hidden);
    LiftingBuilder builder = new LiftingBuilder(graph, contents.bounds().size(), rows.size());
    Rerolling rerolling = new Rerolling(contents.forest(), graph, convex, builder);
    Functions smooth = Functions.of(contents, objective, rows, rerolling, graph);
    return builder.build(smooth.goal, smooth.rows);
  }

  private static GeneralRows generalRows(NlContents contents, Functions written, Graph graph) {
    int[] positions = written.order.toArray();
    return new GeneralRows(
        ConstrainedProgram.compile(graph, written.goal, written.rows),
        positions,
        picked(contents.limits().lower(), positions),
        picked(contents.limits().upper(), positions),
        picked(contents.duals(), positions));
  }

  @Override
  public Formulation formulation() {
    return formulation;
  }

  @Override
  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public List<Path> files() {
    return List.copyOf(files);
  }

  @Override
  public double value(String name, List<?> subscripts, double[] point) {
    throw noSuchVariable(name);
  }

  @Override
  public double[] values(String name, double[] point) {
    for (Names.Block block : formulation.variables().names().blocks()) {
      if (block.name().equals(name)) {
        return Arrays.copyOfRange(point, block.offset(), block.offset() + block.size());
      }
    }
    throw noSuchVariable(name);
  }

  private static DiagnosticException noSuchVariable(String name) {
    return Diagnostic.error(null, "there is no variable '" + name + "'").toException();
  }

  @Override
  public Diagnostic diagnose(double[] point, int row, int variable, String place) {
    Rows rows = formulation.rows();
    String function =
        row < 0
            ? "objective"
            : "constraint " + rows.names().name(requireNonNull(rows.general()).positions()[row]);
    Fault fault = formulation.trace(point, row, variable).orElse(null);
    if (fault == null || fault.arguments().isEmpty()) {
      return ModelErrors.untraced(null, (variable < 0 ? "" : "gradient of the ") + function, place);
    }
    String where = place + ", in the " + function + position(fault);
    Map<String, Double> values = new LinkedHashMap<>();
    for (int position : fault.variables()) {
      values.put(formulation.variables().names().name(position), point[position]);
    }
    return variable < 0
        ? ModelErrors.undefined(
            null, fault.operation(), fault.arguments(), fault.result(), where, Map.of(), values)
        : ModelErrors.undefinedSlope(
            null, fault.operation(), fault.arguments(), where, Map.of(), values);
  }

  private String position(Fault fault) {
    int place =
        fault.origin() instanceof Rerolling.Places origin ? origin.places()[fault.element()] : 0;
    return place == 0 ? "" : " (" + unit + " " + place + " of " + files.get(0).getFileName() + ")";
  }
}
