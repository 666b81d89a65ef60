package dev.orthant.dsl.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.dsl.problem.Names;
import dev.orthant.grammar.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/**
 * The optional files beside {@code stub.nl}, which hold a name on each line. {@code stub.col} names
 * the variables, and {@code stub.row} the rows and then the objectives.
 */
final class NameFiles {
  final Names variables;
  final Names rows;
  final List<String> objectives = new ArrayList<>();
  final List<Path> files = new ArrayList<>();
  final List<Diagnostic> warnings = new ArrayList<>();

  NameFiles(Path nl, NlHeader header) {
    int n = header.variables();
    int m = header.rows();
    List<String> columns = read(nl, ".col", n);
    List<String> functions = read(nl, ".row", m + header.objectives());
    variables = columns.isEmpty() ? NlNames.numbered("_svar", n) : NlNames.of(columns);
    rows = functions.isEmpty() ? NlNames.numbered("_scon", m) : NlNames.of(functions.subList(0, m));
    for (int k = 0; k < header.objectives(); k++) {
      objectives.add(functions.isEmpty() ? genericObjective(k) : functions.get(m + k));
    }
  }

  static String genericObjective(int index) {
    return "_sobj[" + (index + 1) + "]";
  }

  /** The names in one file, or none if it is absent or was written for another problem. */
  private List<String> read(Path nl, String extension, int count) {
    String stub = String.valueOf(nl.getFileName()).replaceFirst("(?i)\\.nl$", "");
    Path file = nl.resolveSibling(stub + extension);
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    files.add(file);
    String fault;
    try {
      String text = new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "");
      List<String> names =
          text.replaceAll("[\\p{Cc}&&[^\r\n]]", " ") // Names are printed on terminals.
              .lines()
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .toList();
      if (names.size() == count && new HashSet<>(names).size() == count) {
        return names;
      }
      fault = "it does not hold " + count + " different names";
    } catch (IOException e) {
      fault = "it cannot be read";
    }
    warnings.add(Diagnostic.warning(null, file + " is not used, since " + fault));
    return List.of();
  }
}
