package org.admm.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.admm.examples.ArchitectureTest.PRODUCT;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the directions inside the solver that docs/architecture.md describes. */
class SolverLayersTest {
  private static final String INSIDE = "org.admm.core.internal.";

  @Test
  void theLoopKnowsItsPartsOnlyThroughTheSpis() {
    noClasses()
        .that()
        .resideInAPackage(INSIDE + ".")
        .and()
        .haveNameNotMatching(".*\\.Configuration")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.admm.core.coupling", "org.admm.core.subproblem", "org.admm.core.stopping")
        .because("only an auxiliary solve may name a default part")
        .check(PRODUCT);
  }

  @Test
  void theSolverIsBuiltInLayers() {
    List<String> upwards =
        List.of(
            "simplex",
            "model",
            "modes",
            "part",
            "certificate",
            "progress",
            "admm",
            "finisher",
            "solve",
            "schedule",
            "sqp");
    for (int low = 0; low < upwards.size() - 1; low++) {
      noClasses()
          .that()
          .resideInAPackage(INSIDE + upwards.get(low) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              upwards.stream()
                  .skip(low + 1L)
                  .map(layer -> INSIDE + layer + "..")
                  .toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void noFinisherKnowsAnother() {
    slices().matching(INSIDE + "finisher.(*)..").should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  void oneClassChoosesAmongTheFinishers() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INSIDE + "finisher..")
        .and()
        .haveNameNotMatching(".*\\.Finishers")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INSIDE + "finisher.*..")
        .check(PRODUCT);
  }
}
