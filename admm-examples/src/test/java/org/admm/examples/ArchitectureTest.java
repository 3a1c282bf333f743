package org.admm.examples;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the directions that docs/architecture.md describes. */
class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-contracts.jar"))
          .importPackages("org.admm");

  private static final String API = "org.admm.api..";
  private static final String LINALG = "org.admm.linalg..";
  private static final String CORE = "org.admm.core..";
  private static final String PHEV = "org.admm.phev..";
  private static final String EJML = "org.ejml..";
  private static final String COMMONS_MATH = "org.apache.commons.math3..";
  private static final String GUICE = "com.google.inject..";
  private static final String INJECT = "jakarta.inject..";
  private static final String JACKSON = "com.fasterxml.jackson..";
  private static final String ASM = "org.objectweb.asm..";
  private static final String CSV = "org.apache.commons.csv..";
  private static final String ZIP = "org.apache.commons.compress..";
  private static final String ENCODINGS = "org.mozilla.universalchardet..";
  private static final String XML = "javax.xml.stream..";

  /** What every reader and writer shares, in the libraries and in the commands. */
  private static final String SHARED_FILES = "org.admm.core.io.internal";

  private static final String[] FORMATS = {"org.admm.core.io..", "org.admm.phev.io.."};

  @Test
  void theApiNeedsOnlyTheJdk() {
    usesOnly(API);
  }

  @Test
  void linearAlgebraKnowsNothingOfAdmm() {
    usesOnly(LINALG, "jdk.incubator.vector");
  }

  @Test
  void theLibrariesUseNoCommandLineChartOrPeer() {
    usesOnly(CORE, API, LINALG, EJML, COMMONS_MATH, GUICE, INJECT, JACKSON, ASM);
    usesOnly(
        PHEV,
        CORE,
        API,
        LINALG,
        EJML,
        COMMONS_MATH,
        GUICE,
        INJECT,
        JACKSON,
        CSV,
        ZIP,
        ENCODINGS,
        XML);
  }

  @Test
  void onlyTheFormatsTouchFilesOrNeedTheirLibraries() {
    noClasses()
        .that()
        .resideInAnyPackage(API, LINALG, CORE, PHEV)
        .and()
        .resideOutsideOfPackages(FORMATS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.file\\.|io\\.File).*")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(JACKSON, CSV, ZIP, ENCODINGS, XML)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(FORMATS)
        .check(PRODUCT);
  }

  @Test
  void onlyTheCompilerOfExpressionsNeedsAsm() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("org.admm.core.internal.expression.Bytecode")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ASM)
        .check(PRODUCT);
  }

  @Test
  void theLibrariesPrintNothing() {
    noClasses()
        .that()
        .resideInAnyPackage(API, LINALG, CORE, PHEV)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Print.*")
        .check(PRODUCT);
  }

  @Test
  void onlyItsModulesNeedGuice() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE, PHEV)
        .and()
        .resideOutsideOfPackages("org.admm.core.guice", "org.admm.phev")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(GUICE, INJECT, "org.admm.core.guice")
        .check(PRODUCT);
  }

  @Test
  void internalsStayInTheirLibrary() {
    for (String library : List.of("org.admm.core", "org.admm.phev")) {
      noClasses()
          .that()
          .resideOutsideOfPackage(library + "..")
          .should()
          .dependOnClassesThat(
              resideInAPackage(library + "..internal..").and(resideOutsideOfPackage(SHARED_FILES)))
          .check(PRODUCT);
    }
    noClasses()
        .that()
        .resideInAPackage("org.admm.examples..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.admm..internal..").and(resideOutsideOfPackage(SHARED_FILES)))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.admm.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .hasSizeGreaterThan(5)
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static void usesOnly(String module, String... others) {
    String[] allowed =
        Stream.concat(Stream.of(module, "java..", "org.jspecify.."), Stream.of(others))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(module)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }
}
