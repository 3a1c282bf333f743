package org.admm.examples.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.examples.Run;
import org.admm.examples.report.page.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentCommandTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"rho, 102", "tolerance, 33", "horizon, 3", "band, 2"})
  void eachExperimentWritesTheRowsThatItPrints(String name, int rows) throws IOException {
    Run run = experiment(name + " --systems 2 --horizons 10 --json");

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("100%");
    assertThat(run.json().get("rows")).hasSize(rows);
    List<String> csv = Files.readAllLines(table());
    assertThat(csv).hasSize(rows + 1);
    assertThat(run.json().at("/rows/0").fieldNames())
        .toIterable()
        .containsExactly(csv.get(0).split(",", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tolerance --horizons 40", "horizon --horizons 10,40", "band --horizons 90"})
  void everyChartOfAnExperimentIsDrawnWithinThePhonesWidth(String arguments) {
    experiment(arguments + " --systems 3");

    Browser browser = Browser.onPhone(page());

    assertThat(browser.chartTitles())
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(chart -> assertThat(browser.colouredPixels(chart)).isPositive());
    assertThat(browser.pageWidth()).isEqualTo(360);
  }

  @Test
  void theHeatMapShowsEachMeanAtItsPenaltiesAndMarksThoseCutShort() {
    JsonNode rows =
        experiment("rho --systems 2 --horizons 30 --max-iterations 150 --json").json().get("rows");
    JsonNode atPreset =
        rows.valueStream()
            .filter(row -> row.get("rho1").asDouble() == 1 && row.get("rho2").asDouble() == 0.2)
            .findFirst()
            .orElseThrow();

    Browser browser = Browser.onPhone(page());

    // The row of ρ₂ = 0.2, in which ρ₁ = 1 is the fourth cell.
    List<String> line = browser.texts(".heat tr:nth-child(7) > *");
    assertThat(line.get(0)).isEqualTo("0.2");
    assertThat(line.get(4)).startsWith("" + Math.round(atPreset.get("meanIterations").asDouble()));
    assertThat(browser.texts(".heat .deep")).contains("150+");
    assertThat(browser.pageWidth()).isEqualTo(360);
  }

  @Test
  void resultsDependOnTheSeedButNotOnTheThreads() {
    JsonNode alone = withoutTimes("--seed 7 --threads 1");

    assertThat(withoutTimes("--seed 7 --threads 5")).isEqualTo(alone);
    assertThat(withoutTimes("--seed 8 --threads 1")).isNotEqualTo(alone);
  }

  @Test
  void theInverseDecaysAsItsClosedFormAndEachBandKeepsItsError() {
    JsonNode rows = experiment("band --systems 1 --max-iterations 5 --json").json().get("rows");

    // Far from the ends, S has 11 on its diagonal and −5 beside it.
    double root = Math.sqrt(11 * 11 - 4 * 5 * 5);
    assertThat(rows.valueStream().filter(row -> row.get("coupling").asText().equals("banded")))
        .hasSize(9)
        .allSatisfy(
            row -> {
              double entry = Math.pow((11 - root) / 10, row.get("width").asInt()) / root;
              assertThat(row.get("inverseEntry").asDouble())
                  .isCloseTo(entry, withinPercentage(1e-6))
                  .isLessThan(row.get("inverseBound").asDouble());
              assertThat(row.get("couplingError").asDouble())
                  .isStrictlyBetween(0.0, row.get("requestedError").asDouble());
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rho --systems 0 | --systems must be from 1",
        "horizon --horizons 10,-5 | --horizons must be from 1",
        "tolerance --horizons 10,20 | takes one horizon",
        "rho --threads 0 | --threads must be from 1",
        "rho --max-iterations 0 | --max-iterations must be at least 1",
        "speed | speed"
      })
  void badUsageIsNamedAndWritesNothing(String arguments, String message) {
    Run run = experiment(arguments);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(directory).isEmptyDirectory();
  }

  private JsonNode withoutTimes(String options) {
    JsonNode rows =
        experiment("horizon --systems 12 --horizons 20,60 --json " + options).json().get("rows");
    rows.forEach(row -> ((ObjectNode) row).remove(List.of("medianSeconds", "p98Seconds")));
    return rows;
  }

  private Run experiment(String arguments) {
    Stream<Object> files = Stream.of("experiment", "--out", table(), "--report", page());
    return Run.admm(Stream.concat(files, Arrays.stream(arguments.split(" "))).toArray());
  }

  private Path table() {
    return directory.resolve("results.csv");
  }

  private Path page() {
    return directory.resolve("plots.html");
  }
}
