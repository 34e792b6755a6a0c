package org.pathmark.harness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.generator.export.ClusterWriter;

/** Dependencies point one way: harness, then the adapter API, then the generator. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.pathmark");
  private static final String[] ADAPTERS = {
    "org.pathmark.adapter.sql..",
    "org.pathmark.adapter.cypher..",
    "org.pathmark.adapter.sparql..",
    "org.pathmark.adapter.datalog..",
    "org.pathmark.adapter.gremlin..",
    "org.pathmark.adapter.spark.."
  };
  private static final String[] VENDORS = {
    "java.sql..",
    "org.postgresql..",
    "org.duckdb..",
    "org.neo4j..",
    "org.apache.jena..",
    "org.eclipse.rdf4j.repository..",
    "karmaresearch..",
    "com.kuzudb..",
    "org.apache.tinkerpop..",
    "org.apache.spark.."
  };

  /** A rule passes silently over an adapter that is not on the class path. */
  @Test
  void everyAdapterIsChecked() {
    assertThat(ADAPTERS)
        .allMatch(
            adapter -> CODE.stream().anyMatch(JavaClass.Predicates.resideInAPackage(adapter)));
  }

  @Test
  void theGeneratorKnowsNoDatabase() {
    noClasses()
        .that()
        .resideInAPackage("org.pathmark.generator..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.pathmark.adapter..", "org.pathmark.harness..")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(VENDORS)
        .check(CODE);
  }

  @Test
  void theHarnessAndTheApiNameNoVendor() {
    noClasses()
        .that()
        .resideInAnyPackage("org.pathmark.harness..", "org.pathmark.adapter.api..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ADAPTERS)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(VENDORS)
        .check(CODE);
  }

  @Test
  void adaptersKnowNeitherTheHarnessNorEachOther() {
    noClasses()
        .that()
        .resideInAPackage("org.pathmark.adapter..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.pathmark.harness..")
        .check(CODE);
    slices()
        .matching("org.pathmark.adapter.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(),
            JavaClass.Predicates.resideInAPackage("org.pathmark.adapter.api.."))
        .check(CODE);
  }

  @Test
  void theEvaluatorAndTheEnginesAreIndependent() {
    noClasses()
        .that()
        .resideInAnyPackage(ADAPTERS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.pathmark.generator.reference..")
        .check(CODE);
  }

  @Test
  void translatorsArePure() {
    noClasses()
        .that()
        .implement(Translator.class)
        .or()
        .resideInAPackage("org.pathmark.adapter.api.plan")
        .or()
        .haveNameMatching("org.pathmark.adapter.*(Writer|Dialect|Pipeline|Steps)(\\$.*)?")
        // This one writes a graph's files.
        .and()
        .areNotAssignableTo(ClusterWriter.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.net..", "java.nio.file..")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(VENDORS)
        .check(CODE);
  }

  @Test
  void reportsComeFromTheResultFilesAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.pathmark.harness.report..",
            "org.pathmark.harness.compare..",
            "org.pathmark.harness.results..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.pathmark.harness.run..", "org.pathmark.harness.internal..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(org.pathmark.adapter.api.Engine.class)
        .check(CODE);
  }

  /** Released names keep the parts of a page in {@code report}, beside the report of a run. */
  @Test
  void comparisonsShareOnlyThePartsOfAPageWithTheReport() {
    String parts = ".*\\.(Cell|Environment|Figures|Markup|Page|PageTemplate|RunView|Table)(\\$.*)?";
    noClasses()
        .that()
        .resideInAnyPackage("org.pathmark.harness.compare", "org.pathmark.harness.history")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.pathmark.harness.report")
                .and(DescribedPredicate.not(HasName.Predicates.nameMatching(parts))))
        .check(CODE);
  }

  @Test
  void theGeneratorsInternalsStayInsideIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.pathmark.generator..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.pathmark.generator.internal..")
        .check(CODE);
  }

  /** The drivers decide what is sent, and reach an engine through the supervisor alone. */
  @Test
  void onlyTheSupervisorCallsAnEngine() {
    noClasses()
        .that()
        .resideInAPackage("org.pathmark.harness..")
        .and()
        .resideOutsideOfPackage("org.pathmark.harness.internal.engines")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Server.class, Connection.class, Statement.class, org.pathmark.adapter.api.Engine.class)
        .check(CODE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.pathmark.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void onlyTheCommandLineParsesArguments() {
    classes()
        .that()
        .resideOutsideOfPackage("org.pathmark.harness.cli")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("picocli..")
        .check(CODE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CODE.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
