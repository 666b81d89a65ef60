package dev.orthant.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to the layout that docs/architecture.md describes. */
class ArchitectureTest {
  /** The packages under {@code dev.orthant}, module by module. Each may use only earlier ones. */
  private static final String[] FLOW =
      packages(
          """
          grammar.source grammar.tree grammar.antlr grammar.parse
          table.column table.file table.layout table.csv table.xlsx table
          ad.loops ad.scalar ad.graph ad.derive ad.run ad.plan ad.sparse ad
          solver.linear solver.problem solver.barrier solver.direction solver.linesearch
            solver.optimality solver.kkt solver.constraints solver.method solver
          dsl.fault dsl.vector dsl.problem dsl.nl dsl.resolve dsl.data dsl.lower dsl.script
            dsl.fit.covariance dsl.fit.form dsl.fit . tooling
          cli.display cli.statistics cli.io cli.report cli.repl cli.ampl cli.lsp cli.command cli
            cli.packaging
          """);

  private static final List<String> API = List.of(packages(". solver"));

  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(location -> !isTest(location.asURI().toString()))
          .importPackages("dev.orthant");

  /** Full names for a list of short ones, in which a dot is {@code dev.orthant} itself. */
  private static String[] packages(String names) {
    return Stream.of(names.strip().split("\\s+"))
        .map(name -> name.equals(".") ? "dev.orthant" : "dev.orthant." + name)
        .toArray(String[]::new);
  }

  private static boolean isTest(String location) {
    URL tests = ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation();
    return location.contains(tests.getPath());
  }

  @Test
  void everyPackageHasAPlaceInTheFlow() {
    classes().should().resideInAnyPackage(FLOW).check(CODE);
  }

  @Test
  void nothingDependsOnALaterPackage() {
    for (int place = 0; place + 1 < FLOW.length; place++) {
      noClasses()
          .that()
          .resideInAPackage(FLOW[place])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(FLOW, place + 1, FLOW.length))
          .allowEmptyShould(true)
          .check(CODE);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theCommandSeesTheLanguageThroughTheApiAndToolingAlone() {
    noClasses()
        .that()
        .resideInAPackage("dev.orthant.cli..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.orthant..")
                .and(not(resideInAnyPackage(packages(". tooling grammar.. cli..")))))
        .check(CODE);
  }

  @Test
  void aProblemDoesNotKnowWhetherItCameFromText() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("dsl.problem dsl.nl"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("grammar.tree grammar.parse table.."))
        .check(CODE);
  }

  /** A name in the API is fixed for good, and may stand for the same thing one layer down. */
  @Test
  void noClassNameOccursTwice() {
    List<String> repeated =
        CODE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
            .collect(groupingBy(JavaClass::getSimpleName))
            .values()
            .stream()
            .filter(types -> types.size() > 1 && types.stream().noneMatch(ArchitectureTest::isApi))
            .flatMap(types -> types.stream().map(JavaClass::getName))
            .toList();
    assertEquals(List.of(), repeated);
  }

  private static boolean isApi(JavaClass type) {
    return API.contains(type.getPackageName()) && type.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
