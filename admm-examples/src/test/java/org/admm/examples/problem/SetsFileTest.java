package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.api.ControlProblem;
import org.admm.api.StageSet;
import org.admm.core.io.DataFileException;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetsFileTest {
  @TempDir Path folder;

  /** One step from the origin, whose cost is the squared distance of the input from (3, 4). */
  private Path file(int version, String sets) throws IOException {
    return Files.writeString(
        folder.resolve("sets.json"),
        """
        {%s, "version": %d, "horizon": 1, "x0": [0, 0], "inputCost": {"quadratic": [1, 1], "target": [3, 4]}}
        """
            .formatted(sets, version));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "inputSets": [{"ball": {"entries": [0, 1], "radius": 2}}] | 9
          "stateSets": [{"ball": {"entries": [1, 0], "radius": 1, "centre": [4, 0]}}] | 4
          "inputSets": [{"cone": {"axis": 0, "entries": [1], "slope": 1}}] | 0.5
          "stateSets": [{"halfSpaces": {"normals": [[1, 1], [1, 0]], "limits": [3, 9]}}] | 8
          "inputSets": null | 0
          """)
  void theCostIsTheSquaredDistanceFromTheSet(String sets, double cost) throws IOException {
    Path file = file(3, sets);
    Run run = Run.admm("solve", file, "--json", "--report", folder.resolve("page.html"));

    assertThat(run.json().get("objective").asDouble()).isCloseTo(cost, within(1e-4));
    assertThat(ProblemFileTest.fitsSchema(Files.readString(file))).isTrue();
    assertThat(Run.admm("solve", file(2, sets)).err())
        .contains("Sets: this field needs \"version\": 3");
    assertThat(ProblemFileTest.fitsSchema(Files.readString(file))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {} | inputSets[0]: it must hold exactly one of ball, cone, halfSpaces
          {"box": {}} | inputSets[0]: "box" is an unknown field
          {"ball": {"entries": [0]}} | inputSets[0].ball.radius: this field is required
          {"ball": {"entries": [0], "radius": -1}} | inputSets[0].ball.radius: it is -1.0; it must be positive
          {"ball": {"entries": [0], "radius": [1]}} | ball.radius: it is an array; it must be one number
          {"ball": {"entries": [2], "radius": 1}} | ball.entries: there is no entry 2 among 2
          {"ball": {"entries": [0.5], "radius": 1}} | ball.entries: there is no entry 0.5 among 2
          {"ball": {"entries": [], "radius": 1}} | ball.entries: it needs at least one entry
          {"ball": {"entries": [0], "radius": 1, "centre": [0, 0]}} | ball.centre: expected 1 entries but found 2
          {"cone": {"axis": 1, "entries": [1], "slope": 1}} | cone.entries: it needs at least one entry, and none twice
          {"halfSpaces": {"normals": [[1]], "limits": [1]}} | halfSpaces.normals[0]: expected 2 entries but found 1
          {"halfSpaces": {"normals": [[1, 1]], "limits": [null]}} | halfSpaces.limits[0]: it is null
          """)
  void aFaultIsNamedWithItsPlace(String set, String message) throws IOException {
    Run run = Run.admm("solve", file(3, "\"inputSets\": [" + set + "]"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("sets.json: ", message).hasLineCount(1);
  }

  @Test
  void aSetThatIsCodeIsRefusedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("old.json"), "old");
    ControlProblem problem =
        ControlProblem.horizon(1)
            .initialState(0)
            .inputSet(StageSet.of((k, point) -> point[0] = 0, 0))
            .build();

    assertThatThrownBy(() -> ProblemFile.write(problem, file))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining(
            "old.json: a problem file cannot hold a function or a set that is given as code");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.json");
  }
}
