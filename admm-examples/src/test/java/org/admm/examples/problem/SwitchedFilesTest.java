package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.core.Admm;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problem files with modes, through the command line. */
class SwitchedFilesTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final String PUMP =
      """
      {"version": 2, "horizon": 4, "x0": [0], "dynamics": {"c": [-1]}, "stateBounds": {"lower": [0]},
       "inputCost": {"linear": [[1], [3], [2], [2]]},
       "modes": [{"input": 0, "switchCost": [[0, 0.5], [0, 0]], "choices": [
         {"name": "<off>", "lower": 0, "upper": 0},
         {"lower": [1, 1, null, 1], "upper": 3, "minimumStages": 2, "cost": {"constant": 0.25}, "map": {"linear": 1}}]}]}
      """;

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("problem.json"), text);
  }

  @Test
  void theModesAreInTheJsonTheTrajectoryAndTheReport() throws IOException {
    Path csv = folder.resolve("plan.csv");
    Path page = folder.resolve("plan.html");

    JsonNode result =
        Run.admm("solve", write(PUMP), "--json", "--out", csv, "--report", page).json();

    // It must start at once and run for two stages: 3 at the price of 1, then its least at 3.
    assertThat(result.get("status").asText()).isEqualTo("solved");
    assertThat(result.get("objective").asDouble()).isCloseTo(0.5 + 2 * 0.25 + 3 + 3, within(1e-5));
    assertThat(result.get("modes")).hasToString("[[1],[1],[0],[0]]");
    assertThat(Files.readAllLines(csv)).first().asString().endsWith(",mode_0");
    assertThat(Files.readString(page)).contains("Mode of input 0").doesNotContain("<off>");
  }

  @Test
  void aWrittenFileReadsBackTheSame() throws IOException {
    var first = new StringWriter();
    var second = new StringWriter();

    ProblemFile.write(ProblemFile.read(write(PUMP)).problem(), first);
    ProblemFile.write(ProblemFile.read(write(first.toString())).problem(), second);

    assertThat(second).hasToString(first.toString());
    assertThat(
            Admm.solver(ProblemFile.read(write(second.toString())).problem()).solve().objective())
        .isCloseTo(7, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "version": 2 | "version": 1 | modes: this field needs "version": 2
      "input": 0 | "input": 1 | there is no input 1
      "input": 0 | "input": 0.5 | modes[0].input: it is 0.5
      "upper": 3 | "upper": "3" | modes[0].choices[1].upper: it is the text "3"
      "upper": 3 | "upper": 0.5 | choices[1].lower, stage 0
      "upper": 3, | "top": 3, | "top" is an unknown field
      [1, 1, null, 1] | [1, 1] | given for 2 stages
      "minimumStages": 2 | "minimumStages": 0 | a whole number from 1
      [[0, 0.5], [0, 0]] | [[0, 0.5], [0]] | switchCost[1]
      """)
  void aFaultIsNamed(String right, String wrong, String message) throws IOException {
    Run run = Run.admm("solve", write(PUMP.replace(right, wrong)));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("problem.json", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"switched", "schedules"})
  void everyReferenceProblemGetsAPlanThatIsAllowedAndATrueBound(String set) throws IOException {
    assumeTrue(Files.isDirectory(SHARED));
    List<String> lines = Files.readAllLines(SHARED.resolve(set).resolve("expected.csv"));
    int best = List.of(lines.get(0).split(",", -1)).indexOf("best");
    for (String line : lines.subList(1, lines.size())) {
      List<String> cells = List.of(line.split(",", -1));
      Path file = SHARED.resolve(set).resolve(cells.get(0) + ".json");

      JsonNode result = Run.admm("solve", file, "--json").json();

      if (cells.contains("infeasible")) {
        assertThat(result.get("status").asText()).as(line).isEqualTo("infeasible");
        continue;
      }
      double[] figures =
          cells.subList(best, best + 3).stream().mapToDouble(Double::parseDouble).toArray();
      double tolerance = 1e-6 * Math.max(1, Math.abs(figures[0]));
      assertThat(result.get("status").asText()).as(line).isIn("solved", "local");
      assertThat(result.get("objective").asDouble())
          .as(line)
          .isBetween(figures[1] - tolerance, figures[2]);
      assertThat(result.get("lowerBound").asDouble())
          .as(line)
          .isLessThanOrEqualTo(figures[0] + tolerance);
    }
  }

  @Test
  void aRequestThatCannotBeMetIsNamed() throws IOException {
    Run run =
        Run.admm(
            "solve",
            write(
                PUMP.replace("\"version\": 2", "\"version\": 3")
                    .replace("\"minimumStages\": 2", "\"totalStages\": {\"upper\": 1}")));

    assertThat(run.out() + run.err())
        .contains("infeasible", "without the totalStages.upper of 1 of input 0's mode");
  }
}
