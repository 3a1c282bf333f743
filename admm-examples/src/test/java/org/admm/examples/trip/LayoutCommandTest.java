package org.admm.examples.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.examples.Run;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.CycleFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts and routes, from their files to the command's output. */
class LayoutCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "synthetic-series|\"version\": 3|\"version\": 2|layout is not a field of version 2",
        "synthetic-series|\"series\"|\"parallel\"|generator is no part of a parallel hybrid",
        "synthetic-series|\"series\"|\"serial\"|layout must be",
        "synthetic-power-split|Sun\": 2.6|Sun\": 0|planetary.ringToSun is 0",
        "synthetic-fuel-cell|\"kjPerGram\": 120|\"kjPerGram\": 43|gives more power than its fuel holds",
        "synthetic-mild|true|1|engine.launchClutch must be true or false"
      })
  void aFaultInALayoutIsNamed(String name, String right, String wrong, String message)
      throws IOException {
    Path car = file("car.json", Run.admm("vehicle", name, "--print").out().replace(right, wrong));

    assertThat(Run.admm("vehicle", car).err()).contains("car.json", message);
  }

  @Test
  void hydrogenIsCountedInKilograms() {
    Run run = Run.admm("trip", "nedc", "--vehicle=synthetic-fuel-cell", "--soc=0.5");

    assertThat(run.out()).contains("Fuel kg", "kg/100 km").doesNotContain(" L");
  }

  @Test
  void aRowsZoneAndPlugHoldInTheStepsThatEndAtIt() throws IOException {
    Path route =
        file(
            "route.csv",
            "time (s);speed (km/h);Zero emission;charger_kw\n0;0;0;\n1;0;0;7,4\n2;9;1;\n3;9;0;\n");

    DriveCycle cycle = CycleFile.read(route).cycle();

    assertThat(List.of(cycle.zeroEmission(0), cycle.zeroEmission(1), cycle.zeroEmission(2)))
        .containsExactly(false, true, false);
    assertThat(List.of(cycle.chargerKw(0), cycle.chargerKw(1))).containsExactly(7.4, 0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "zero_emission, 2, must be 1 where",
    "charger_kw, -3, must be from 0 to 5000",
    "electricity_price, 0.3, needs a column fuel_price",
    "fuel_price, 2, one holds for the whole route"
  })
  void aFaultInARouteIsNamed(String heading, String cell, String message) throws IOException {
    Path route =
        file(
            "route.csv", "time (s),speed (km/h)," + heading + "\n0,0,1\n1,0," + cell + "\n2,3,1\n");

    assertThat(Run.admm("cycle", route).err()).contains("route.csv", message);
  }

  @Test
  void theFlagsPricesTakeThePlaceOfTheRoutes() throws IOException {
    Path route =
        file(
            "route.csv",
            "time (s),speed (km/h),fuel_price,electricity_price\n0,80,2,0.1\n100,80,,\n");

    JsonNode cheap = Run.admm("trip", route, "--soc=0.5", "--json").json();
    JsonNode dear =
        Run.admm("trip", route, "--soc=0.5", "--electricity-price=0.9", "--json").json();

    assertThat(cheap.get("fuelLitres").asDouble()).isZero();
    assertThat(cheap.get("cost").asDouble())
        .isCloseTo(0.1 * cheap.get("batteryKwh").asDouble() / 0.86, within(1e-9));
    assertThat(dear.get("fuelLitres").asDouble()).isPositive();
  }

  @Test
  void oneReportComparesSeveralVehicles() throws IOException {
    Path page = folder.resolve("sweep.html");

    Run.admm("trip", "nedc", "--vehicle=volt,synthetic-fuel-cell", "--report", page);

    assertThat(Files.readString(page))
        .contains("Chevrolet Volt", "Synthetic fuel-cell car", "Over ECMS");
  }
}
