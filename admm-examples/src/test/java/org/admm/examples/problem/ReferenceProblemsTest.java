package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.admm.examples.Run;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Solves the reference problems, whose optima come from Ipopt, if they lie beside the checkout. */
@EnabledIf("arePresent")
class ReferenceProblemsTest {
  private static final Path FOLDER = Path.of("../../shared/problems");
  private static final double TRUST = 2e-9;

  record Reference(String name, String status, double optimum) {
    Path file() {
      return FOLDER.resolve(name + ".json");
    }
  }

  @ParameterizedTest
  @MethodSource("atBothTolerances")
  void eachGetsItsStatusAndKeepsThePromiseOfSolved(Reference problem, double tolerance)
      throws IOException {
    Run run = Run.admm("solve", problem.file(), "--json", "--tol", tolerance);
    JsonNode result = run.json();

    assertThat(result.get("status").asText()).isEqualTo(problem.status);
    var judge = new Judge(problem.file(), result);
    if (!problem.status.equals("solved")) {
      assertThat(run.exitCode()).isEqualTo(1);
      assertThat(result.at("/infeasibility/stage").isInt()).isTrue();
      judge.assertInputsWithinBounds();
      return;
    }
    assertThat(run.exitCode()).isZero();
    judge.assertSolved(problem.optimum, tolerance, TRUST);
    assertThat(result.get("lowerBound").asDouble(Double.NEGATIVE_INFINITY))
        .isLessThanOrEqualTo(problem.optimum + TRUST * Math.max(1, Math.abs(problem.optimum)));
    if (result.at("/x/0").size() == 1) {
      assertThat(judge.violation(true)).as("drift of a store").isLessThanOrEqualTo(tolerance);
    }
  }

  @ParameterizedTest
  @MethodSource("withEachMethod")
  void everyCouplingAndAdmmAloneReachTheOptimum(Reference problem, String flag) throws IOException {
    JsonNode result = Run.admm("solve", problem.file(), "--json", flag).json();

    assertThat(result.get("status").asText()).isEqualTo("solved");
    new Judge(problem.file(), result).assertSolved(problem.optimum, 1e-6, TRUST);
  }

  static boolean arePresent() {
    return Files.exists(FOLDER.resolve("expected.csv"));
  }

  static Stream<Arguments> atBothTolerances() throws IOException {
    return references().flatMap(p -> Stream.of(Arguments.of(p, 1e-6), Arguments.of(p, 1e-9)));
  }

  static Stream<Arguments> withEachMethod() throws IOException {
    return references()
        .filter(p -> p.name.equals("paper_100") || p.name.equals("varying_a_400"))
        .flatMap(
            p ->
                Stream.of(
                        "--coupling=tridiagonal",
                        "--coupling=dense",
                        "--coupling=banded",
                        "--no-polish")
                    .map(flag -> Arguments.of(p, flag)));
  }

  private static Stream<Reference> references() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            c -> new Reference(c[0], c[1], c[2].isBlank() ? Double.NaN : Double.parseDouble(c[2])));
  }
}
