package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Run;
import org.admm.examples.experiment.PaperSystems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  /** Four steps of cost u² must add up to 2, so each is 0.5, at a marginal cost of 1. */
  private static final String CLIMB =
      """
      {"version": 1, "horizon": 4, "x0": [0], "inputCost": {"quadratic": [1]},
       "inputBounds": {"lower": [-1], "upper": [1]},
       "stateBounds": {"lower": [null, null, null, [2]]}}
      """;

  @TempDir Path folder;

  @Test
  void theResultHoldsThePlanItsPricesAndItsCertificate() throws IOException {
    Run run = solve(CLIMB, "--json", "--tol", 1e-9);
    JsonNode result = run.json();

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(result.get("status").asText()).isEqualTo("solved");
    new Judge(file(), result).assertSolved(1, 1e-9, 0);
    assertThat(result.get("lowerBound").asDouble()).isBetween(1 - 1e-8, 1 + 1e-12);
    assertThat(result.get("gap").asDouble(1)).isCloseTo(0, within(1e-8));
    assertThat(result.get("seconds").asDouble()).isPositive();
    assertThat(result.get("infeasibility").isNull()).isTrue();
    assertThat(result.at("/costates/0/0").asDouble()).isCloseTo(1, within(1e-4));
    assertThat(result.at("/stateMultipliers/3/0").asDouble()).isCloseTo(-1, within(1e-4));
    assertThat(result.at("/inputMultipliers/3/0").asDouble(1)).isCloseTo(0, within(1e-4));
  }

  @Test
  void verbosePrintsEachIterationBesideTheJsonAndTheReasonSaysWhatRanOut() throws IOException {
    Run run = solve(CLIMB, "--json", "--verbose", "--no-polish", "--max-iterations", 2);

    assertThat(run.json().get("reason").asText()).contains("budget was spent after 2 iterations");
    assertThat(run.err().lines().map(line -> line.strip().replaceAll("(\\S+) +(\\S+).*", "$1 $2")))
        .containsExactly("Iter Method", "0 start", "1 admm", "2 admm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--coupling dense",
        "--coupling banded",
        "--no-polish",
        "--rho1 2 --rho2 0.5",
        "--repeat 4",
        "--time-limit Infinity",
        "--settings paper --tol 1e-10",
        "--settings paper --tol 1e-10 --rho2 1 --coupling dense"
      })
  void everyMethodFindsTheSamePlan(String flags) throws IOException {
    JsonNode result = solve(CLIMB, (Object[]) (flags + " --json").split(" ", -1)).json();

    assertThat(result.get("status").asText()).isEqualTo("solved");
    new Judge(file(), result).assertSolved(1, 1e-6, 0);
  }

  @Test
  void aCurvedMapIsSolvedThroughTheFile() throws IOException {
    // Each of two stages must store 0.75 = 2u − u², so u = 0.5.
    String text =
        """
        {"version": 1, "horizon": 2, "x0": [0], "inputMap": {"quadratic": [-1], "linear": [2]},
         "inputCost": {"linear": [1]}, "inputBounds": {"lower": [0], "upper": [1]},
         "stateBounds": {"lower": [[null], [1.5]]}}
        """;
    JsonNode result = solve(text, "--json").json();

    new Judge(file(), result).assertSolved(1, 1e-6, 0);
  }

  @Test
  void aSoftBoundGivesWayWhereItsPenaltyIsBelowItsPrice() throws IOException {
    // Each step stops at 2u = 0.5, and the missing 1 costs 0.5.
    JsonNode result = solve(CLIMB.replace("[2]]", "[2]], \"penalty\": [0.5]"), "--json").json();

    assertThat(result.get("objective").asDouble()).isCloseTo(4 * 0.0625 + 0.5, within(1e-6));
  }

  @Test
  void anInfeasibleProblemNamesWhereItFailsAndHasNoCost() throws IOException {
    String text = CLIMB.replace("null, null, null, [2]", "null, null, [3.5], null");
    Run run = solve(text, "--json");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
    assertThat(run.json().get("objective").isNull()).isTrue();
    assertThat(run.json().get("infeasibility").toString()).isEqualTo("{\"stage\":2,\"state\":0}");
    assertThat(solve(text).out()).contains("state 0 within its bounds at stage 2");
  }

  @Test
  void anUnboundedProblemIsNoSolution() throws IOException {
    Run run =
        solve("{\"version\":1,\"horizon\":3,\"x0\":[0],\"inputCost\":{\"linear\":[1]}}", "--json");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo("unbounded");
    assertThat(run.json().get("lowerBound").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"--max-iterations=2, iteration_limit", "--time-limit=0, time_limit"})
  void aSpentBudgetStillPrintsInputsWithinTheirBounds(String flag, String status)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file())) {
      ProblemFile.write(PaperSystems.random(200, 1), out);
    }
    Run run = Run.admm("solve", file(), "--json", flag);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo(status);
    new Judge(file(), run.json()).assertInputsWithinBounds();
  }

  @Test
  void theTrajectoryHasARowPerStageAndTheReportIsWritten() throws IOException {
    Path table = folder.resolve("plan.csv");
    Path page = folder.resolve("plan.html");

    Run run = solve(CLIMB, "--out", table, "--report", page);

    assertThat(run.out()).contains("solved", "4 stages, 1 state, 1 input");
    List<String> lines = Files.readAllLines(table);
    assertThat(lines)
        .hasSize(5)
        .first()
        .isEqualTo("stage,u_0,x_0,costate_0,u_multiplier_0,x_multiplier_0");
    assertThat(Stream.of(lines.get(4).split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {3, 0.5, 2, 1, 0, -1}, within(1e-3));
    assertThat(page).content().contains("problem.json", "Convergence");
  }

  @ParameterizedTest
  @CsvSource({
    "--tol=0, --tol must be positive",
    "--tol=NaN, --tol must be positive",
    "--tol=fine, --tol",
    "--rho2=-1, --rho2 must be positive",
    "--max-iterations=0, --max-iterations must be at least 1",
    "--time-limit=-1, --time-limit must be zero or more",
    "--repeat=0, --repeat must be at least 1",
    "--coupling=sparse, --coupling",
    "--settings=fast, --settings",
    "--polish, Unknown option"
  })
  void aBadFlagIsNamed(String flag, String message) throws IOException {
    assertRefused(solve(CLIMB, "--json", flag), message);
  }

  @Test
  void aBadFileIsNamedAndLeavesAnEarlierOutputAlone() throws IOException {
    Path table = Files.writeString(folder.resolve("plan.csv"), "earlier");

    Run run =
        solve(CLIMB.replace("\"upper\": [1]", "\"upper\": [[1], [1], [-2], [1]]"), "--out", table);

    assertRefused(run, "problem.json: inputBounds.lower, stage 2: ");
    assertThat(table).hasContent("earlier");
  }

  @Test
  void aMissingFileOrADirectoryIsNamed() {
    assertRefused(Run.admm("solve", file()), "problem.json: cannot read it: no such file");
    assertRefused(Run.admm("solve", folder), folder + ": is a folder");
  }

  @Test
  void theProblemFileIsNeverOverwritten() throws IOException {
    assertRefused(solve(CLIMB, "--out", file()), "it is an input");
    assertThat(file()).hasContent(CLIMB);
  }

  @Test
  void theDenseSolverRefusesALongHorizonAndNamesTheAlternative() throws IOException {
    try (Writer out = Files.newBufferedWriter(file())) {
      ProblemFile.write(PaperSystems.random(10_000, 1), out);
    }
    assertRefused(Run.admm("solve", file(), "--coupling", "dense"), "ridiagonal");
  }

  private Path file() {
    return folder.resolve("problem.json");
  }

  private Run solve(String problem, Object... flags) throws IOException {
    Files.writeString(file(), problem);
    return Run.admm(Stream.concat(Stream.of("solve", file()), Arrays.stream(flags)).toArray());
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("admm: ").contains(message).doesNotContain("Exception");
  }
}
