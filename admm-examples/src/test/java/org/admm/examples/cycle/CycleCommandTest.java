package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CycleCommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"../../shared/cycles", "../../shared/cycles/odd"})
  void everyReferenceCycleReadsAsItsTableSays(Path folder) throws IOException {
    assumeTrue(Files.isDirectory(folder));
    List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      JsonNode json = read(folder, cells).json();
      assertFigures(json, cells, 0.5);
      assertThat(json.get("smoothingSeconds").asDouble()).as(line).isZero();
    }
  }

  @Test
  void everyReferenceLogReadsAsItsTableSaysOrIsRefusedAsItAllows() throws IOException {
    Path folder = Path.of("../../shared/logs");
    assumeTrue(Files.isDirectory(folder));
    List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Run run = read(folder, cells);
      if (cells[3].equals("-1") || (run.exitCode() != 0 && !cells[5].isEmpty())) {
        Synthetic.assertRefused(run, cells[5]);
      } else {
        assertFigures(run.json(), cells, 2);
      }
    }
  }

  private static Run read(Path folder, String[] cells) throws IOException {
    String[] flags = cells[1].isEmpty() ? new String[0] : cells[1].split(" ", -1);
    return cycle(Files.readAllBytes(folder.resolve(cells[0])), flags);
  }

  private static void assertFigures(JsonNode json, String[] cells, double distancePercent) {
    if (!cells[2].isEmpty()) {
      assertThat(json.get("durationSeconds").asText()).as(cells[0]).isEqualTo(cells[2]);
    }
    assertThat(json.get("distanceKm").asDouble())
        .as(cells[0])
        .isCloseTo(Double.parseDouble(cells[3]), withinPercentage(distancePercent));
    double climb = Double.parseDouble(cells[4]);
    assertThat(json.get("climbMetres").asDouble())
        .as(cells[0])
        .isCloseTo(climb, within(0.03 * climb + 0.05));
  }

  @Test
  void theSummaryShowsColumnsUnitsAndGaps(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("log.csv"), "t,v (mph)\n0,0\n1,0\n2,0\n902,0\n903,5\n");
    assertThat(Run.admm("cycle", file).out())
        .contains(
            "column 2 \"v (mph)\", in mph", "903 s, 900 s of it parked", "before line 5: parked");
  }

  @Test
  void theBuiltInCycleIsKnownByNameAndNamedWhenAnotherIsNot() {
    assertThat(Run.admm("cycle", "NEDC", "--json").json().get("durationSeconds").asInt())
        .isEqualTo(1180);
    assertThat(Run.admm("cycle", "wltc").err()).contains("wltc: no such file", "nedc");
  }

  @Test
  void anUnknownUnitIsRefusedWithTheKnownOnes() {
    Run run = Run.admm("cycle", "nedc", "--speed-unit", "rpm");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("--speed-unit", "m/s, km/h, mph");
  }
}
