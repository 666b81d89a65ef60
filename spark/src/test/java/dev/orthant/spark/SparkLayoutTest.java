package dev.orthant.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class SparkLayoutTest {
  private final JavaClasses code =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.orthant.spark");

  @Test
  void splittingAModelKnowsNothingOfSparkAndThereAreNoCycles() {
    noClasses()
        .that()
        .resideInAPackage("..split")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(code);
    slices().matching("dev.orthant.(**)").should().beFreeOfCycles().check(code);
  }
}
