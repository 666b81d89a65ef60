package dev.orthant.cli.repl;

import dev.orthant.Solution;
import dev.orthant.cli.report.Convergence;
import dev.orthant.cli.report.Provenance;
import dev.orthant.cli.report.Report;
import dev.orthant.cli.statistics.Findings;
import dev.orthant.grammar.tree.Declaration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What is kept of a solve for {@code :report}. */
record SolveRecord(
    List<Declaration> declarations,
    Solution solution,
    Convergence convergence,
    @Nullable Findings findings) {

  Report report(String title) {
    StringJoiner model = new StringJoiner("\n", "", "\n");
    declarations.forEach(declaration -> model.add(declaration.text()));
    List<Provenance.Item> inputs = new ArrayList<>();
    inputs.add(
        new Provenance.Item(
            "Solved in a session",
            "its data and commands may have changed the values that are declared below"));
    for (Path file : solution.problem().files()) {
      inputs.add(new Provenance.Item("Read from", file.normalize().toString()));
    }
    return new Report(
        new Provenance(title, model.toString(), inputs), solution, convergence, findings);
  }
}
