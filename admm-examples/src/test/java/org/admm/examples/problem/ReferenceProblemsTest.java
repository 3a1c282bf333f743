package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Run;
import org.admm.examples.bench.measure.Timing;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Solves the reference problems, whose optima come from other solvers, if they lie beside the
 * checkout.
 */
@EnabledIf("arePresent")
class ReferenceProblemsTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final double TRUST = 2e-9;
  private static final int STEPS = 50;
  private static final int MOST_STATES_WITHOUT_ALLOCATION = 12;

  record Reference(String folder, String name, String status, double optimum) {
    Path file() {
      return SHARED.resolve(folder).resolve(name + ".json");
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

  @ParameterizedTest
  @MethodSource("collectionAndDegenerate")
  void theCollectionAndTheDegenerateProblemsAreSolvedByEachMethod(Reference problem)
      throws IOException {
    for (String flag : List.of("--method=auto", "--method=admm", "--no-polish")) {
      JsonNode result = Run.admm("solve", problem.file(), "--json", flag).json();

      assertThat(result.get("status").asText()).as(flag).isEqualTo("solved");
      new Judge(problem.file(), result).assertSolved(problem.optimum, 1e-6, TRUST);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "admm"})
  void problemsWithAnOutputThatNoInputMovesReachTheirOptima(String method) throws IOException {
    Path folder = SHARED.resolve("redundant");
    for (String row :
        Files.readAllLines(folder.resolve("expected.csv")).stream().skip(1).toList()) {
      String[] cells = row.split(",", -1);
      double optimum = Double.parseDouble(cells[1]);
      JsonNode result =
          Run.admm("solve", folder.resolve(cells[0] + ".json"), "--json", "--method", method)
              .json();

      assertThat(result.get("status").asText()).as(row).isEqualTo("solved");
      assertThat(result.get("objective").asDouble())
          .as(row)
          .isCloseTo(optimum, within(1e-6 * Math.abs(optimum) + TRUST));
    }
  }

  @ParameterizedTest
  @MethodSource("collection")
  void eachOfTheCollectionRunsInClosedLoop(Reference reference) {
    ControlProblem problem = ProblemFile.read(reference.file()).problem();
    Controller controller = Admm.builder().build().recedingController(problem);
    double[][] states = new double[STEPS + 1][];
    states[0] = problem.initialState();

    for (int step = 0; step < STEPS; step++) {
      states[step + 1] = next(problem, states[step], controller.step(states[step]));
      assertThat(controller.status()).as("step %d", step).isEqualTo(Status.SOLVED);
    }

    assertWithinBounds(problem, states);
    if (problem.states() <= MOST_STATES_WITHOUT_ALLOCATION) {
      assertThat(leastAllocationOfALap(problem, states)).isZero();
    }
  }

  static boolean arePresent() {
    return Stream.of("problems", "collection", "degenerate", "redundant")
        .allMatch(folder -> Files.exists(SHARED.resolve(folder).resolve("expected.csv")));
  }

  static Stream<Reference> collection() throws IOException {
    return references("collection");
  }

  static Stream<Reference> collectionAndDegenerate() throws IOException {
    return Stream.concat(collection(), references("degenerate"));
  }

  static Stream<Arguments> atBothTolerances() throws IOException {
    return references("problems")
        .flatMap(p -> Stream.of(Arguments.of(p, 1e-6), Arguments.of(p, 1e-9)));
  }

  static Stream<Arguments> withEachMethod() throws IOException {
    return references("problems")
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

  private static double[] next(ControlProblem problem, double[] x, double[] u) {
    double[] next = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      next[i] = problem.value(Field.C, 0, i);
      for (int j = 0; j < x.length; j++) {
        next[i] += problem.value(Field.A, 0, i * x.length + j) * x[j];
      }
      for (int j = 0; j < u.length; j++) {
        next[i] += problem.value(Field.B, 0, i * u.length + j) * u[j];
      }
    }
    return next;
  }

  private static void assertWithinBounds(ControlProblem problem, double[][] states) {
    for (int step = 1; step < states.length; step++) {
      for (int i = 0; i < problem.states(); i++) {
        double slack = 2e-6 * Math.max(1, Math.abs(states[step][i]));
        assertThat(states[step][i])
            .as("state %d after step %d", i, step)
            .isBetween(
                problem.value(Field.STATE_LOWER, 0, i) - slack,
                problem.value(Field.STATE_UPPER, 0, i) + slack);
      }
    }
  }

  /** The JVM itself allocates now and then, as it loads and compiles; a leak shows in every lap. */
  private static long leastAllocationOfALap(ControlProblem problem, double[][] states) {
    long least = Long.MAX_VALUE;
    for (int lap = 0; lap < 8 && least > 0; lap++) {
      Controller controller = Admm.builder().build().recedingController(problem);
      long before = Timing.allocatedBytes();
      for (double[] state : states) {
        controller.step(state);
      }
      least = Math.min(least, Timing.allocatedBytes() - before);
    }
    return least;
  }

  private static Stream<Reference> references(String folder) throws IOException {
    return Files.readAllLines(SHARED.resolve(folder).resolve("expected.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            c ->
                new Reference(
                    folder, c[0], c[1], c[2].isBlank() ? Double.NaN : Double.parseDouble(c[2])));
  }
}
