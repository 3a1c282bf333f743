package org.admm.examples.vehicle;

import static org.admm.examples.Run.admm;
import static org.admm.examples.vehicle.VehicleFileTest.fitsSchema;
import static org.admm.examples.vehicle.VehicleFileTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.admm.examples.Run;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes the synthetic vehicle's maps as people have them, and reads them back. */
class MapTablesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final MappedVehicle CAR = MappedVehicle.synthetic();
  private static final MachineMap FUEL = CAR.engine().fuelMap();
  private static final MachineMap MOTOR = CAR.motor().efficiencyMap();
  private static final double RPM = 30 / Math.PI;

  @TempDir Path folder;

  /** The fuel in a unit, by the definition of that unit. */
  private static double fuelIn(String unit, double speed, double torque) {
    double grams = FUEL.at(speed, torque);
    double kw = speed * torque / 1000;
    return switch (unit) {
      case "g/s" -> grams;
      case "g/h" -> 3600 * grams;
      case "kg/h" -> 3.6 * grams;
      case "L/h" -> 3600 * grams / 745;
      case "lb/h" -> 3600 * grams / 453.59237;
      case "g/kWh" -> 3600 * grams / kw;
      default -> 100 * kw / (43 * grams);
    };
  }

  private static List<List<Object>> grid(
      String corner,
      MachineMap map,
      boolean speedDown,
      double perRadS,
      DoubleBinaryOperator value) {
    double[] down = speedDown ? map.speedRadS() : map.torqueNm();
    double[] across = speedDown ? map.torqueNm() : map.speedRadS();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row(corner, across, x -> speedDown ? x : perRadS * x));
    for (double y : down) {
      rows.add(
          row(
              speedDown ? perRadS * y : y,
              across,
              x -> speedDown ? value.applyAsDouble(y, x) : value.applyAsDouble(x, y)));
    }
    return rows;
  }

  private static List<Object> row(Object first, double[] places, DoubleUnaryOperator value) {
    return Stream.concat(
            Stream.of(first),
            Arrays.stream(places).map(value).<Object>mapToObj(x -> Double.isFinite(x) ? x : ""))
        .toList();
  }

  private static String text(List<List<Object>> rows, String delimiter) {
    String text =
        rows.stream()
            .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(delimiter)))
            .collect(Collectors.joining("\n", "", "\n"));
    return delimiter.equals(";") ? text.replace('.', ',') : text;
  }

  private static String fuelGrid() {
    return "Fuel (g/s)\n"
        + text(grid("Speed (rad/s) \\ Torque (Nm)", FUEL, true, 1, FUEL::at), ",");
  }

  /** Returns a vehicle file in which one map is this JSON. */
  private Path vehicle(String machine, String map) throws IOException {
    JsonNode root = JSON.readTree(VehicleFileTest.text(CAR));
    ((ObjectNode) root.get(machine))
        .set(
            machine.equals("engine") ? "fuelMap" : "efficiencyMap",
            JSON.readTree(map.replace('\'', '"')));
    assertThat(fitsSchema(root.toString())).isTrue();
    return Files.writeString(folder.resolve("car.json"), root.toString());
  }

  private Path withTable(String machine, String table) throws IOException {
    Files.writeString(folder.resolve("map.csv"), table);
    return vehicle(machine, "'map.csv'");
  }

  /** Compares the maps wherever the machine does work within its limit. */
  private static void assertSame(MachineMap read, MachineMap written, TorqueLimit limit) {
    for (double speed : written.speedRadS()) {
      for (double torque : written.torqueNm()) {
        if (torque != 0 && Math.abs(torque) <= limit.at(speed)) {
          assertThat(read.at(speed, torque))
              .as("at %s rad/s and %s Nm", speed, torque)
              .isCloseTo(written.at(speed, torque), within(1e-9));
        }
      }
    }
  }

  private static void assertSynthetic(Path file) {
    MappedVehicle vehicle = (MappedVehicle) read(file).vehicle();
    assertSame(vehicle.engine().fuelMap(), FUEL, CAR.engine().torqueLimit());
    assertSame(vehicle.motor().efficiencyMap(), MOTOR, CAR.motor().torqueLimit());
  }

  private static void assertRefused(Path file, String... named) {
    Run run = admm("vehicle", file);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(named).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Fuel (g/s)     | g/s   | Speed (rad/s) / Torque (Nm) | true  | ,
          Fuel flow kg/h | kg/h  | Torque [Nm] / Speed [rpm]   | false | ;
          BSFC (g/kWh)   | g/kWh | rpm / Nm                    | true  | ,
          BSFC (g/kWh)   | g/kWh | rpm / Nm                    | false | ,
          Fuel in L/h    | L/h   | Nm / rpm                    | false | ;
          fuel_lb_per_h  | lb/h  | speed_rpm / torque_Nm       | true  | ,
          Efficiency (%) | %     | Speed (rpm) / Torque (Nm)   | true  | ;
          """)
  void aGridEitherWayRoundWithEmptyCellsAboveTheLimitIsTheSameMap(
      String title, String unit, String corner, boolean speedDown, String delimiter)
      throws IOException {
    DoubleBinaryOperator value =
        (speed, torque) ->
            torque > CAR.engine().torqueLimit().at(speed)
                ? Double.NaN
                : fuelIn(unit, speed, torque);

    assertSynthetic(
        withTable(
            "engine",
            title
                + "\n"
                + text(
                    grid(corner, FUEL, speedDown, corner.contains("rpm") ? RPM : 1, value),
                    delimiter)));
  }

  @Test
  void longRowsMayComeInAnyOrderAndLeaveOutWhatIsAboveTheLimit() throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    for (double speed : FUEL.speedRadS()) {
      for (double torque : FUEL.torqueNm()) {
        if (torque <= CAR.engine().torqueLimit().at(speed)) {
          rows.add(
              List.of(torque / 1.3558179483314, 90, RPM * speed, fuelIn("g/h", speed, torque)));
        }
      }
    }
    Collections.shuffle(rows, new Random(1));

    assertSynthetic(
        withTable(
            "engine",
            "torque [lbf ft],coolant [C],engine speed [rpm],fuel [g/h]\n" + text(rows, ",")));
  }

  @Test
  void scatteredPointsOfAPlaneGiveThatPlaneWithAWarning() throws IOException {
    var random = new Random(2);
    DoubleBinaryOperator plane = (speed, torque) -> 1 + 0.006 * speed + 0.02 * torque;
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      double speed = 100 + 500 * random.nextDouble();
      double torque = 150 * random.nextDouble();
      rows.add(List.of(speed, torque, plane.applyAsDouble(speed, torque)));
    }
    Path file = withTable("engine", "speed rad/s,torque Nm,fuel g/s\n" + text(rows, ","));

    assertThat(((MappedVehicle) read(file).vehicle()).engine().fuelMap().at(333, 77))
        .isCloseTo(plane.applyAsDouble(333, 77), within(1e-6));
    assertThat(admm("vehicle", file).err()).contains("map.csv", "interpolated");
  }

  @Test
  void aWorkbookHoldsBothMapsAndASheetMayBeNamed() throws IOException {
    try (var out = Files.newOutputStream(folder.resolve("maps.xlsx"));
        var book = new org.dhatim.fastexcel.Workbook(out, "synthetic", "1.0")) {
      fill(book.newWorksheet("Engine"), "Fuel (g/s)", grid("rpm / Nm", FUEL, true, RPM, FUEL::at));
      fill(
          book.newWorksheet("Motor"),
          "Efficiency (%)",
          grid("Nm / rpm", MOTOR, false, RPM, (w, t) -> 100 * MOTOR.at(w, t)));
    }

    assertSynthetic(vehicle("engine", "{'file': 'maps.xlsx', 'sheet': 'Engine'}"));
    assertSynthetic(vehicle("motor", "'maps.xlsx'"));
    assertRefused(
        vehicle("motor", "{'file': 'maps.xlsx', 'sheet': 'Gearbox'}"),
        "maps.xlsx",
        "Engine",
        "Motor");
  }

  private static void fill(Worksheet sheet, String title, List<List<Object>> rows) {
    sheet.value(0, 1, title);
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.get(i).size(); j++) {
        if (rows.get(i).get(j) instanceof Double number) {
          sheet.value(2 + i, 1 + j, number);
        } else {
          sheet.value(2 + i, 1 + j, rows.get(i).get(j).toString());
        }
      }
    }
  }

  @Test
  void aMotorMapOfDrivingAloneMayBeMirrored() throws IOException {
    List<List<Object>> rows = grid("Torque (Nm) / Speed (rad/s)", MOTOR, false, 1, MOTOR::at);
    rows.removeIf(row -> row.get(0) instanceof Double torque && torque < 0);

    assertThat(admm("vehicle", withTable("motor", text(rows, ","))).err())
        .contains("no negative torque", "mirrored");
    assertSynthetic(vehicle("motor", "{'file': 'map.csv', 'mirrored': true}"));
  }

  @Test
  void aUnitThatIsNotStatedIsNeverGuessedButTheVehicleFileMayStateIt() throws IOException {
    assertRefused(
        withTable("engine", fuelGrid().replace(" (g/s)", "")),
        "map.csv",
        "no unit is stated for the fuel");
    assertRefused(
        withTable("engine", fuelGrid().replace(" (Nm)", "")),
        "map.csv",
        "no unit is stated for the torque");
    assertRefused(
        withTable("engine", text(grid("", FUEL, true, RPM, FUEL::at), ",")),
        "map.csv",
        "no unit is stated for the speed");

    assertSynthetic(
        vehicle(
            "engine",
            "{'file': 'map.csv', 'speedUnit': 'rpm', 'torqueUnit': 'Nm', 'unit': 'g/s', 'rows': 'speed'}"));
  }

  @Test
  void percentagesAreNotTakenForFractions() throws IOException {
    String table = text(grid("rad/s / Nm", MOTOR, true, 1, (w, t) -> 100 * MOTOR.at(w, t)), ",");

    assertRefused(withTable("motor", table), "map.csv: line 2, column 2", "write the unit %");
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "abc, is not a number",
    "-2, is negative",
    "0.001, less fuel than the work"
  })
  void aBadCellIsNamedWithItsFile(String cell, String cause) throws IOException {
    String table = fuelGrid().replace("," + FUEL.at(200, 45) + ",", "," + cell + ",");

    assertRefused(withTable("engine", table), "map.csv: line 5, column 5", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "speed rad/s,power kW,fuel g/s\n"})
  void longRowsWithoutATorqueHeadingAreNotTakenForAGrid(String heading) throws IOException {
    String rows = "600,130,6\n600,60,3\n600,20,1.5\n100,90,0.7\n100,60,0.5\n100,20,0.3\n";

    assertRefused(withTable("engine", heading + rows), "map.csv", "long rows need headings");
  }

  @Test
  void aWrongUnitOfSpeedIsNoticed() throws IOException {
    assertRefused(
        withTable("engine", fuelGrid().replace("rad/s", "rpm")), "map.csv", "check the units");
  }

  @Test
  void anOutputNeverReplacesAMap() throws IOException {
    Path file = withTable("engine", fuelGrid());

    assertThat(
            admm("trip", "nedc", "--vehicle", file, "--out", folder.resolve("map.csv")).exitCode())
        .isEqualTo(2);
    assertThat(folder.resolve("map.csv")).hasContent(fuelGrid());
  }
}
