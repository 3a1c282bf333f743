package org.admm.examples.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.io.DataFileException;
import org.admm.core.io.ProblemFile;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields of a continuous plant, of delays, of the LQR tail and of an estimator. */
class LinearPlantFileTest {
  private static final Admm TIGHT =
      Admm.builder().settings(Settings.tuned().withTolerance(1e-9)).build();

  @Test
  void aContinuousLagIsSampledAsItsClosedFormSaysAtEachStage() {
    ControlProblem problem =
        read("'horizon': 2, 'x0': [0], 'dynamics': {'period': 0.5, 'A': [[[-2]], [[0]]], 'B': [[3]], 'c': [[1], [4]]}")
            .problem();

    double held = (1 - Math.exp(-1)) / 2;
    assertThat(problem.values(Field.A))
        .containsExactly(new double[] {Math.exp(-1), 1}, within(1e-14));
    assertThat(problem.values(Field.B))
        .containsExactly(new double[] {3 * held, 1.5}, within(1e-14));
    assertThat(problem.values(Field.C)).containsExactly(new double[] {held, 2}, within(1e-14));
  }

  @Property(tries = 25, seed = "1")
  void aFileStatesWhatLinearMpcDoes(@ForAll long seed) {
    var random = new Random(seed);
    int[] delays = {random.nextInt(3), random.nextInt(3)};
    double[] rates = {random.nextInt(2), random.nextInt(2)};
    double onOutput = random.nextInt(2);
    boolean tail = random.nextInt(4) > 0;
    double[][] a = {{-random.nextDouble(), 1}, {-random.nextDouble(), 0.1}};
    Plant plant =
        Plant.zeroOrderHold(a, new double[][] {{1, 0}, {0.5, 1}}, 0.3)
            .withOutputs(new double[][] {{1, -1}});
    var mpc =
        LinearMpc.of(plant, 6)
            .initialState(1, -1)
            .previousInput(0.2, -0.1)
            .inputDelays(delays)
            .stateWeights(1, 2)
            .reference(0.5, 0)
            .outputWeights(onOutput)
            .outputReference(0.3)
            .inputWeights(0.1, 0.2)
            .rateWeights(rates)
            .inputBounds(-1, 1)
            .stateBounds(new double[] {-9, -9}, new double[] {0.95, 9})
            .softStateBounds(5, 5);
    ProblemFile file =
        read(
            """
            'horizon': 6, 'x0': [1, -1], 'previousInput': [0.2, -0.1], 'inputDelays': %s,
            'dynamics': {'A': %s, 'B': [[1, 0], [0.5, 1]], 'period': 0.3},
            'stateCost': {'quadratic': [1, 2], 'linear': [-1, 0], 'constant': [0.25, 0]},
            'outputs': {'C': [[1, -1]], 'constant': [2]}, 'outputCost': {'quadratic': [%s], 'target': [2.3]},
            'inputCost': {'quadratic': [0.1, 0.2]}, 'rateCost': {'quadratic': %s},
            'inputBounds': {'lower': [-1, -1], 'upper': [1, 1]}, 'lqrTerminalWeight': %s,
            'stateBounds': {'lower': [-9, -9], 'upper': [0.95, 9], 'penalty': [5, 5]}
            """
                .formatted(
                    Arrays.toString(delays),
                    Arrays.deepToString(a),
                    onOutput,
                    Arrays.toString(rates),
                    tail));

    Solution stated = TIGHT.solverFor(file.problem()).solve();

    Solution built = (tail ? mpc.lqrTerminalWeight() : mpc).build().solve(TIGHT);
    assertThat(stated.objective()).isCloseTo(built.objective(), within(1e-6));
    assertThat(stated.input(0)).containsExactly(built.input(0), within(1e-3));
  }

  @Test
  void aDelayedHeaterWithModesAndASetIsSolvedInItsOwnDimensions(@TempDir Path folder)
      throws IOException {
    String text =
        file(
            """
            'horizon': 5, 'x0': [0], 'inputDelays': [2], 'previousInput': [1], 'inputCost': {'linear': [1]},
            'stateBounds': {'lower': [[9], [9], [9], [9], [9]]},
            'stateSets': [{'halfSpaces': {'normals': [[1]], 'limits': [50]}}],
            'modes': [{'input': 0, 'initial': 1, 'choices': [{'lower': 0, 'upper': 0},
                      {'lower': 1, 'upper': 2, 'map': {'linear': 3}}]}]
            """);

    JsonNode result =
        Run.admm("solve", Files.writeString(folder.resolve("h.json"), text), "--json").json();

    assertThat(result.get("objective").asDouble()).isCloseTo(1, within(1e-5));
    assertThat(result.at("/x/1")).hasSize(1);
    assertThat(result.at("/x/1/0").asDouble()).isCloseTo(6, within(1e-5));
    assertThat(result.at("/modes/0/0").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          "'dynamics': {'period': 1}"                  | dynamics.A: it is required with a period
          "'dynamics': {'A': [[1]], 'period': 0}"      | dynamics.period: it is 0; it must be a positive
          "'dynamics': {'A': [[1e9]], 'period': 1}"    | period: the plant overflows
          "'inputDelays': [3]"                         | inputDelays: entry 0 is 3; it must be from 0 to less
          "'inputDelays': [0.5]"                       | inputDelays: expected a list of whole numbers
          "'inputDelays': [1, 1]"                      | inputDelays: expected 1 entries but found 2
          "'lqrTerminalWeight': 1"                     | it must be true or false
          "'lqrTerminalWeight': true"                  | LQR needs a positive weight on every input
          "'lqrTerminalWeight': true, 'inputMap': {}"  | LQR cannot take an input map
          "'lqrTerminalWeight': true, 'inputCost': {'linear': [1]}" | LQR cannot take inputCost.linear
          "'estimator': {'noise': 1}"                  | is an unknown field; expected one of outputs
          "'estimator': {'measurementNoise': [0]}"     | estimator.measurementNoise: entry 0 is 0.0
          "'estimator': {'outputs': [0.5]}"            | estimator.outputs: expected whole numbers
          "'estimator': {'parameters': [{}]}"          | estimator.parameters[0].name: this field is required
          """)
  void aFaultIsNamed(String fields, String message) {
    assertThatThrownBy(() -> read("'horizon': 3, 'x0': [0], " + fields))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"oven", "oven-plant", "reactor", "reactor-plant"})
  void theExamplesFitTheSchemaInVersionThreeAlone(String name) throws IOException {
    String text = Files.readString(Path.of("../examples", name + ".json"));

    assertThat(ProblemFileTest.fitsSchema(text)).isTrue();
    if (name.startsWith("oven")) {
      assertThat(ProblemFileTest.fitsSchema(text.replace("\"version\": 3", "\"version\": 2")))
          .isFalse();
    }
  }

  @Test
  void theTutorialShowsTheOvenAsItIs() throws IOException {
    assertThat(Path.of("../docs/tutorial.md"))
        .content(UTF_8)
        .contains(Files.readString(Path.of("../examples/oven.json")));
  }

  private static String file(String fields) {
    return ("{'version': 3, " + fields + "}").replace('\'', '"');
  }

  private static ProblemFile read(String fields) {
    return ProblemFile.read(new ByteArrayInputStream(file(fields).getBytes(UTF_8)), "test.json");
  }
}
