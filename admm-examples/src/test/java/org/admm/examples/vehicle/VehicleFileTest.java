package org.admm.examples.vehicle;

import static org.admm.examples.Run.admm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.examples.Run;
import org.admm.phev.io.VehicleFile;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VehicleFileTest {
  private static final String VOLT = text(BuiltInVehicle.VOLT.vehicle());

  private static final String SYNTHETIC = text(MappedVehicle.synthetic());

  @TempDir Path folder;

  private Path save(String text) throws IOException {
    return Files.writeString(folder.resolve("car.json"), text);
  }

  static VehicleChoice read(Path file) {
    return VehicleChoice.resolve(List.of(file.toString()), new PrintWriter(Writer.nullWriter()))
        .get(0);
  }

  static String text(Vehicle vehicle) {
    var text = new StringWriter();
    VehicleFile.write(vehicle, text);
    return text.toString();
  }

  static String text(MappedVehicle vehicle) {
    var text = new StringWriter();
    VehicleFile.write(vehicle, text);
    return text.toString();
  }

  static boolean fitsSchema(String text) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(Path.of("../docs/schemas/vehicle.schema.json")))
        .validate(text, InputFormat.JSON)
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(BuiltInVehicle.class)
  void printedVehicleReadsBackTheSameAndFitsTheSchema(BuiltInVehicle builtIn) throws IOException {
    String text = admm("vehicle", builtIn.id(), "--print").out();

    assertThat(read(save(text)).vehicle()).isEqualTo(builtIn.vehicle());
    assertThat(fitsSchema(text)).isTrue();
    assertThat(VehicleChoice.NAMES).contains(builtIn.id());
  }

  @Test
  void fileSavedByNotepadReadsTheSame() throws IOException {
    byte[] bytes = ("\uFEFF" + VOLT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);

    assertThat(read(Files.write(folder.resolve("car.json"), bytes)).vehicle())
        .isEqualTo(BuiltInVehicle.VOLT.vehicle());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1       | "version": 4      | version is 4                        | false
          "massKg"           | "mass"            | body.mass is not a field            | false
          "maxKw": 111,      | ''                | motor.maxKw is missing              | false
          1894               | "1894"            | body.massKg must be a number        | false
          1894               | -1                | body.massKg is -1                   | false
          "minSoc": 0.15     | "minSoc": 15      | a fraction, not a percentage        | false
          [0.84,             | [84,              | motor.efficiencies[0] is 84         | false
          0.94, 0.93]        | 0.94, null]       | motor.efficiencies[10] must be      | false
          0.94, 0.93]        | 0.94]             | motor.efficiencies has 10 entries   | true
          0.005, 0.015       | 0.015, 0.005      | engine.powerFractions[2] is 0.005   | true
          "minSoc": 0.15     | "minSoc": 0.95    | battery.maxSoc is 0.9               | true
          "auxiliaryKw": 0.3 | "auxiliaryKw": 300| auxiliaryKw is 300                  | true
          """)
  void faultsNameTheFileAndTheField(String from, String to, String message, boolean schemaAllows)
      throws IOException {
    String text = VOLT.replace(from, to);

    Run run = admm("trip", "nedc", "--vehicle", save(text));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("car.json: ", message).hasLineCount(1);
    assertThat(fitsSchema(text)).isEqualTo(schemaAllows);
  }

  @ParameterizedTest
  @EnumSource(SyntheticVehicle.class)
  void printedVehicleWithMapsReadsBackTheSameAndFitsTheSchema(SyntheticVehicle layout)
      throws IOException {
    String text = admm("vehicle", layout.id(), "--print").out();

    assertThat(read(save(text)).vehicle()).isEqualTo(layout.vehicle());
    assertThat(fitsSchema(text)).isTrue();
  }

  @Test
  void coastDownCoefficientsReplaceDragAndRollingInEitherUnits() throws IOException {
    String text =
        SYNTHETIC.replaceFirst(
            "(?s)\"dragCoefficient.*?0.008",
            "\"coastDown\": {\"units\": \"epa\", \"a\": 30, \"b\": 0.2, \"c\": 0.02}");

    JsonNode load = admm("vehicle", save(text), "--json").json().at("/vehicles/0/roadLoad");

    assertThat(fitsSchema(text)).isTrue();
    assertThat(load.get("a").asDouble()).isCloseTo(133.45, within(0.01));
    assertThat(load.get("b").asDouble()).isCloseTo(1.990, within(0.001));
    assertThat(load.get("c").asDouble()).isCloseTo(0.4452, within(0.0001));
    assertThat(read(save(text.replace("epa", "si"))).vehicle().roadLoad().a()).isEqualTo(30);
    assertThat(admm("vehicle", save(text.replace("\"units\": \"epa\",", ""))).err())
        .contains("body.coastDown.units");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "ratios": [14,    | "ratios": [-14,  | gearbox.ratios[0] is -14             | false
          "kjPerGram": 43   | "kjPerGram": 43e3| fuel.kjPerGram is 43000              | false
          "gramsPerSecond"  | "grams"          | engine.fuelMap.grams is not a field  | false
          "volts": [300,    | "volts": [       | battery.circuit.volts has 6 entries  | true
          [100, 150, 200, 3 | [100, 50, 200, 3 | engine.torqueLimit.speedRadS[1] is 50| true
          [0, 250,          | [10, 250,        | must start at 0                      | true
          """)
  void faultsOfAVehicleWithMapsNameTheFileAndTheField(
      String from, String to, String message, boolean schemaAllows) throws IOException {
    String text = SYNTHETIC.replace(from, to);

    Run run = admm("vehicle", save(text));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("car.json: ", message).hasLineCount(1);
    assertThat(fitsSchema(text)).isEqualTo(schemaAllows);
  }

  @Test
  void theCommandShowsMassPowersAndBatterySize() {
    assertThat(admm("vehicle", "volt", "synthetic").out())
        .containsPattern("Chevrolet Volt \\(volt\\) +1,894 +75 +111 +115 +18.4 +15-90% +1")
        .containsPattern("\\(synthetic\\) +1,600 +78 .* 20-90% +6");
  }

  @Test
  void tableThatNoQuadraticFitsDrawsAWarning() throws IOException {
    Run run = admm("vehicle", save(VOLT.replace("0.36, 0.35, 0.34", "0.36, 0.1, 0.34")));

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("engine.efficiencies poorly");
  }
}
