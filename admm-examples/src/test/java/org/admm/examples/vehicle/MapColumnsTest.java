package org.admm.examples.vehicle;

import static org.admm.examples.Run.admm;
import static org.admm.examples.vehicle.VehicleFileTest.fitsSchema;
import static org.admm.examples.vehicle.VehicleFileTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.admm.examples.Run;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the values of a table are taken for. The engine burns 250 g/kWh; the motor is 80% efficient.
 */
class MapColumnsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TABLE = "'map.csv'";
  private static final double[] ENGINE_SPEEDS = {100, 300, 600};
  private static final double[] ENGINE_TORQUES = {20, 80, 150};
  private static final double[] MOTOR_SPEEDS = {0, 300, 1000};
  private static final double[] MOTOR_TORQUES = {-200, -50, 0, 50, 200};

  @TempDir Path folder;

  /** Fills in cells such as {@code {kW}} at a point. */
  private static String cells(String pattern, double speed, double torque) {
    double work = speed * torque / 1000;
    double electric = work > 0 ? work / 0.8 : work * 0.8;
    return pattern
        .replace("{kW}", "" + electric)
        .replace("{W}", "" + 1000 * electric)
        .replace("{work}", "" + work)
        .replace("{g/h}", "" + 250 * work)
        .replace("{zeros}", work == 0 ? "0" : "80")
        .replace("{forwards}", speed < 0 ? "50" : "80");
  }

  private static String rows(String headings, String pattern, double[] speeds, double[] torques) {
    var text = new StringBuilder("n [rad/s],T [Nm]," + headings + "\n");
    for (double speed : speeds) {
      for (double torque : torques) {
        text.append(speed + "," + torque + "," + cells(pattern, speed, torque) + "\n");
      }
    }
    return text.toString();
  }

  private static String rows(String machine, String headings, String pattern) {
    return machine.equals("engine")
        ? rows(headings, pattern, ENGINE_SPEEDS, ENGINE_TORQUES)
        : rows(headings, pattern, MOTOR_SPEEDS, MOTOR_TORQUES);
  }

  private static String grid(String machine, String title, String pattern) {
    boolean engine = machine.equals("engine");
    double[] torques = engine ? ENGINE_TORQUES : MOTOR_TORQUES;
    var text = new StringBuilder(title + "\nw (rad/s) / torque (Nm)");
    for (double torque : torques) {
      text.append("," + torque);
    }
    for (double speed : engine ? ENGINE_SPEEDS : MOTOR_SPEEDS) {
      text.append("\n" + speed);
      for (double torque : torques) {
        text.append("," + cells(pattern, speed, torque));
      }
    }
    return text + "\n";
  }

  /** Returns a vehicle file in which one map is this JSON, beside a table. */
  private Path vehicle(String machine, String map, String table) throws IOException {
    Files.writeString(folder.resolve("map.csv"), table);
    JsonNode root = JSON.readTree(VehicleFileTest.text(MappedVehicle.synthetic()));
    ((ObjectNode) root.get(machine))
        .set(
            machine.equals("engine") ? "fuelMap" : "efficiencyMap",
            JSON.readTree(map.replace('\'', '"')));
    assertThat(fitsSchema(root.toString())).isTrue();
    return Files.writeString(folder.resolve("car.json"), root.toString());
  }

  private static void assertRight(String machine, Path file) {
    MappedVehicle car = (MappedVehicle) read(file).vehicle();
    if (machine.equals("engine")) {
      assertThat(car.engine().fuelMap().at(300, 80)).isCloseTo(250 * 24 / 3600.0, within(1e-4));
    } else {
      assertEverywhere(car.motor().efficiencyMap(), 0.8);
    }
  }

  private static void assertEverywhere(MachineMap map, double efficiency) {
    for (double speed : new double[] {1, 300, 900}) {
      for (double torque : new double[] {-150, -5, 5, 150}) {
        assertThat(map.at(speed, torque)).isCloseTo(efficiency, within(1e-3));
      }
    }
  }

  private static void assertRefused(Path file, String cause) {
    Run run = admm("vehicle", file);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("map.csv: line", cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          engine | CO₂ [g/kWh],NOx [g/kWh],BSFC [g/kWh]                  | 775,9,250
          engine | Air flow [g/h],Fuel pressure [bar],Mass flow [g/h]    | 9e5,4,{g/h}
          engine | BSFC [g/kWh],Fuel [g/h]                               | 250,{g/h}
          engine | CO2 [g/kWh],g/kWh                                     | 775,250
          engine | be [g/PSh]                                            | 183.875
          engine | BSFC [g/PS·h]                                         | 183.875
          engine | BSFC [g/hp-hr]                                        | 186.425
          engine | Volumetric efficiency [%],Thermal efficiency [%]      | 90,33.488
          motor  | Loss [%],Efficiency [%]                               | 20,80
          motor  | Inverter eff. [%],Motor eff. [%],System eff.          | 96,83,0.8
          motor  | Efficiency [%],Efficiency [-]                         | 80,0.8
          motor  | Efficiency [%]                                        | {zeros}
          motor  | P_el [kW]                                             | {kW}
          motor  | Shaft power [kW],Loss [W],DC power [W]                | {work},1,{W}
          """)
  void theColumnThatNamesTheValuesIsRead(String machine, String headings, String pattern)
      throws IOException {
    assertRight(machine, vehicle(machine, TABLE, rows(machine, headings, pattern)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          engine | CO2 [g/kWh]                         | 775     | there is only column 3 "CO2
          engine | Q [g/kWh],R [g/kWh]                 | 775,775 | no heading names the fuel
          engine | Fuel cold [g/h],Fuel hot [g/h]      | 9e5,9e5 | each name the fuel
          motor  | Loss [%]                            | 20      | there is only column 3 "Loss
          motor  | Efficiency loss [%]                 | 20      | is in none of its columns
          motor  | Power [kW]                          | {work}  | give "column"
          motor  | Inverter eff. [%],Motor eff. [%]    | 96,83   | each name the efficiency
          motor  | P_el                                | {kW}    | no unit is stated for the electric
          motor  | P_el [W]                            | {kW}    | above 100%
          motor  | P_el [kW]                           | 1e6     | check the units
          """)
  void aColumnInDoubtIsRefused(String machine, String headings, String pattern, String cause)
      throws IOException {
    assertRefused(vehicle(machine, TABLE, rows(machine, headings, pattern)), cause);
  }

  @Test
  void theVehicleFileMayNameTheColumn() throws IOException {
    String table = rows("motor", "Eff. hot [%],Eff. cold [%],Power [kW]", "70,80,{kW}");
    for (String column : List.of("COLD", "Eff. cold [%]", "4", "Power")) {
      assertRight("motor", vehicle("motor", withColumn(column), table));
    }
    assertRefused(vehicle("motor", withColumn("eff"), table), "fits each of column 3");
    assertRefused(vehicle("motor", withColumn("9"), table), "is none of column 3");
    assertRefused(
        vehicle("motor", withColumn("3"), grid("motor", "%", "80")), "only for long rows");
  }

  private static String withColumn(String column) {
    return "{'file': 'map.csv', 'column': '" + column + "'}";
  }

  @Test
  void aGridIsWhatItsTitleSays() throws IOException {
    assertRight("motor", vehicle("motor", TABLE, grid("motor", "Electric power (W)", "{W}")));
    assertRight("motor", vehicle("motor", TABLE, grid("motor", "PM motor of 60 kW", "0.8")));
    assertRight("engine", vehicle("engine", TABLE, grid("engine", "Air-cooled\ng/kWh", "250")));
    assertRight(
        "motor", vehicle("motor", TABLE, grid("motor", "Oil cooled\nEfficiency (%)", "{zeros}")));
    assertRefused(vehicle("motor", TABLE, grid("motor", "Losses (%)", "20")), "headed \"Losses");
    assertRefused(vehicle("engine", TABLE, grid("engine", "CO2 (g/kWh)", "775")), "headed \"CO2");
  }

  @Test
  void ofFourQuadrantsThoseOfDrivingForwardsAreRead() throws IOException {
    double[] speeds = {-1000, -300, 300, 1000};
    assertRight(
        "motor", vehicle("motor", TABLE, rows("eta [%]", "{forwards}", speeds, MOTOR_TORQUES)));
  }

  @Test
  void zerosOnTheAxesOfAnInlineMapPullNothingDown() throws IOException {
    String map =
        "{'speedRadS': [0, 300, 1000], 'torqueNm': [-200, 0, 200],"
            + " 'efficiency': [[0, 0, 0], [0.8, 0, 0.8], [0.8, 0, 0.8]]}";
    assertRight("motor", vehicle("motor", map, ""));
  }

  @Test
  void theCommandSaysWhichColumnsAndUnitsItRead() throws IOException {
    Path file = vehicle("engine", TABLE, rows("engine", "CO2 [g/kWh],BSFC [g/kWh]", "775,250"));
    String values = "column 4 \"BSFC [g/kWh]\", as fuel in g/kWh";

    assertThat(admm("vehicle", file).out())
        .contains("fuelMap, from", "map.csv", "column 1 \"n [rad/s]\", in rad/s", values);
    JsonNode json = admm("vehicle", file, "--json").json();
    assertThat(json.at("/vehicles/0/readAs/fuelMap/values").asText()).isEqualTo(values);
  }

  @Test
  void everyReferenceMapReadsRightUnlessItHoldsOnlyALoss() throws IOException {
    Path maps = Path.of("../../shared/maps");
    assumeTrue(Files.isDirectory(maps));
    try (Stream<Path> all = Files.list(maps)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".json")).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        String table = Files.readString(Path.of(file.toString().replace(".json", ".csv")));
        if (table.contains("Loss")) {
          assertThat(admm("vehicle", file).err()).contains("there is only", "Loss");
          continue;
        }
        MappedVehicle car = (MappedVehicle) read(file).vehicle();
        if (read(file).tables().containsKey("fuelMap")) {
          assertThat(car.engine().fuelMap().at(100 * Math.PI, 80)).isCloseTo(1.807, within(2e-3));
        }
        assertEverywhere(car.motor().efficiencyMap(), table.contains("Inverter") ? 0.873 : 0.9);
      }
    }
  }
}
