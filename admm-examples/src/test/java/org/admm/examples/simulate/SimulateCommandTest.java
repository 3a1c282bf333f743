package org.admm.examples.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.examples.Run;
import org.admm.examples.report.page.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final Path EXAMPLES = Path.of("../examples");

  /** With nothing to stop it, x goes halfway to its target in each step. */
  private static final String HALVING =
      "'horizon': 1, 'x0': [8], 'stateCost': {'quadratic': [1]}, 'inputCost': {'quadratic': [1]}";

  @TempDir Path folder;

  @Test
  void itRunsTheModelItselfOrAnotherPlantStageByStage() throws IOException {
    Path model = write("model", HALVING);
    Path plant =
        write("plant", "'horizon': 2, 'x0': [0], 'dynamics': {'B': [[0.5]], 'c': [[0], [1]]}");

    JsonNode own = simulate(model, "--steps", 3).json();
    JsonNode other = simulate(model, "--steps", 3, "--plant", plant).json();

    assertThat(column(own, "x", 0)).containsExactly(new double[] {4, 2, 1}, within(1e-4));
    assertThat(column(own, "u", 0)).containsExactly(new double[] {-4, -2, -1}, within(1e-4));
    assertThat(own.get("cost").asDouble()).isCloseTo(2 * (16 + 4 + 1), within(1e-3));
    assertThat(own.get("statuses").toString()).isEqualTo("{\"solved\":3}");
    assertThat(own.at("/stepSeconds/median").asDouble()).isPositive();
    assertThat(column(other, "x", 0)).containsExactly(new double[] {6, 5.5, 5.125}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"true, 1, 2, 3, 3", "false, 1, 1, 1, 1"})
  void aHorizonSlidesAlongTheDataWhichOtherwiseStayInPlace(
      boolean slides, double first, double second, double third, double beyond) throws IOException {
    String goal =
        "'horizon': 3, 'x0': [0], 'stateCost': {'quadratic': [1], 'target': [[1], [2], [3]]}, ";
    Path linear = write("linear", goal + "'dynamics': {'c': [[10], [20], [30]]}");
    Path nonlinear =
        write(
            "nonlinear",
            goal
                + "'model': {'states': ['cost'], 'inputs': ['u'], 'parameters': {'p': [10, 20, 30]},"
                + " 'next': {'cost': 'u + p'}}, 'guess': {'u': [[0], [1], [2]]}");

    for (Path file : List.of(linear, nonlinear)) {
      JsonNode run =
          (slides ? simulate(file, "--steps=4", "--horizon=2") : simulate(file, "--steps=4"))
              .json();

      assertThat(column(run, "x", 0))
          .containsExactly(new double[] {first, second, third, beyond}, within(1e-3));
      assertThat(column(run, "u", 0)[3])
          .isCloseTo(file.equals(linear) ? -10 * beyond : -9 * beyond, within(1e-3));
    }
  }

  @Test
  void aSwitchedPlantMovesByTheMapOfItsModeAndKeepsItsMinimumTime() {
    JsonNode run = simulate(EXAMPLES.resolve("heat-pump.json"), "--horizon=4", "--steps=10").json();

    double x = 20;
    var schedule = new StringBuilder();
    for (int k = 0; k < 10; k++) {
      double u = column(run, "u", 0)[k];
      x = 0.95 * x + 0.3 * (3.4 * u - 0.2 * u * u) + 0.25;
      assertThat(column(run, "x", 0)[k]).isCloseTo(x, within(1e-9)).isBetween(19 - 1e-4, 23 + 1e-4);
      schedule.append(run.at("/modes/" + k + "/0").asInt());
    }
    assertThat(schedule).contains("1").matches("(0|11+)*1?");
  }

  @ParameterizedTest
  @CsvSource({"oven, 1, 180, 0.5, --horizon=12", "reactor, 0.2, 350, 0.2, --real-time"})
  void fromNoisyOutputsAWrongPlantSettlesOnItsReferenceAndASeedRepeats(
      String name, double noise, double reference, double near, String flag) {
    Object[] flags = {
      "--plant", EXAMPLES.resolve(name + "-plant.json"), "--measurement-noise", noise, flag
    };
    Path file = EXAMPLES.resolve(name + ".json");

    JsonNode run = simulate(file, with(flags, "--steps=200")).json();

    assertThat(Arrays.stream(column(run, "y", 0), 100, 200).average().orElseThrow())
        .isCloseTo(reference, within(near));
    double[] readings = Arrays.copyOf(column(run, "readings", 0), 3);
    assertThat(column(simulate(file, with(flags, "--steps=3")).json(), "readings", 0))
        .containsExactly(readings, within(1e-6));
    assertThat(
            column(simulate(file, with(flags, "--steps=3", "--seed=7")).json(), "readings", 0)[0])
        .isNotEqualTo(readings[0]);
  }

  @Test
  void aSwitchedPlantInAColderRoomIsEstimatedAndItsBalanceStillHolds() throws IOException {
    String heated =
        """
        'horizon': 4, 'x0': [20], 'dynamics': {'A': [[0.95]], 'B': [[0.3, 0]], 'c': [%s]},
        'stateBounds': {'lower': [19], 'penalty': [50]}, 'inputCost': {'linear': [0, 1]},
        'outputs': {'C': [[0], [1]], 'D': [[-1, 1], [0, 0]]}, 'outputBounds': {'lower': [0, null]},
        'estimator': {'outputs': [1]},
        'modes': [{'input': 0, 'choices': [{'lower': 0, 'upper': 0},
                                           {'lower': 0.5, 'upper': 2.5, 'map': {'linear': 3}}]}]
        """;

    JsonNode run =
        simulate(
                write("model", heated.formatted(0.25)),
                "--steps=50",
                "--plant",
                write("plant", heated.formatted(0.05)))
            .json();

    assertThat(Arrays.stream(column(run, "y", 0)).min().orElseThrow()).isGreaterThan(-1e-5);
    assertThat(column(run, "x", 0)[49]).isGreaterThan(19 - 0.01);
    assertThat(column(run, "estimates", 0)[49]).isCloseTo(column(run, "x", 0)[48], within(0.01));
  }

  @Test
  void theNoiseHasTheDeviationThatWasAskedFor() throws IOException {
    Path file =
        write(
            "held",
            "'horizon': 1, 'x0': [0, 0], 'dynamics': {'A': [[0, 0], [0, 0]], 'B': [[0], [0]]}");

    JsonNode run = simulate(file, "--steps=1000", "--process-noise=2,0").json();

    assertThat(
            Math.sqrt(Arrays.stream(column(run, "x", 0)).map(x -> x * x).average().orElseThrow()))
        .isCloseTo(2, within(0.15));
    assertThat(column(run, "x", 1)).containsOnly(0);
  }

  @Test
  void aPlantThatRunsAwayEndsTheRunWithAWarningAndItsPage() throws IOException {
    Path file =
        write(
            "<b>away",
            HALVING
                + ", 'dynamics': {'A': [[1e4]]}, 'inputBounds': {'lower': [-1], 'upper': [1]}, 'stateBounds': {'upper': [9]}");
    Path page = folder.resolve("page.html");
    Path table = folder.resolve("steps.csv");

    Run run = Run.admm("simulate", file, "--steps=100", "--report", page, "--out", table);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("diverged at step 12", "ended as infeasible", "state 0 was");
    assertThat(Files.readAllLines(table))
        .hasSize(13)
        .startsWith("step,u_0,x_0,cost,status,iterations,seconds");
    Browser browser = Browser.onDesktop(page);
    assertThat(browser.texts("h1")).containsExactly("<b>away.json");
    assertThat(browser.chartTitles())
        .containsExactly("State 0", "Input 0", "Steps that were not solved", "Step time");
    assertThat(browser.colouredPixels("Steps that were not solved")).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cart.json --steps=0                           | --steps must be at least 1
          cart.json --steps=2000000000                  | more than half the heap
          cart.json --horizon=0                         | --horizon must be at least 1
          oven.json --horizon=2                         | inputDelays: entry 0 is 2
          cart.json --real-time                         | --real-time needs a model
          cart.json --measure=outputs                   | the problem has 0 outputs
          cart.json --process-noise=1,2,3               | processNoise: expected one number or 2 but found 3
          cart.json --measurement-noise=-1              | --measurement-noise must be finite and not negative
          cart.json --plant=../examples/heat-pump.json  | heat-pump.json: the plant has 1 state, 2 inputs
          oven.json --plant=x.json --out=x.json         | x.json
          """)
  void badUseIsOneMessage(String arguments, String message) {
    Run run = Run.admm((Object[]) ("simulate ../examples/" + arguments).split(" ", -1));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  private static Object[] with(Object[] flags, Object... more) {
    return Stream.of(flags, more).flatMap(Arrays::stream).toArray();
  }

  private static Run simulate(Path file, Object... flags) {
    List<Object> arguments = new ArrayList<>(List.of("simulate", file, "--json"));
    arguments.addAll(List.of(flags));
    Run run = Run.admm(arguments.toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  private static double[] column(JsonNode run, String field, int entry) {
    JsonNode rows = run.get(field);
    return IntStream.range(0, rows.size())
        .mapToDouble(k -> rows.get(k).get(entry).asDouble())
        .toArray();
  }

  private Path write(String name, String fields) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".json"), ("{'version': 3, " + fields + "}").replace('\'', '"'));
  }
}
