package org.admm.phev.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.admm.core.io.DataFileException;
import org.admm.core.io.ProblemFile;
import org.admm.phev.vehicle.MappedVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The readers and writers, as a program calls them. */
class EntryPointsTest {
  private static final MappedVehicle CAR = MappedVehicle.synthetic();
  private static final MapFile.Options MOTOR = MapFile.Options.ofMotor(CAR.motor().torqueLimit());

  @TempDir Path folder;

  /** Its owner would close it, so a reader must not. */
  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8)) {
      @Override
      public void close() {
        throw new AssertionError("the caller's stream was closed");
      }
    };
  }

  @Test
  void aCycleTakesItsOptionsAndReturnsItsWarnings() {
    var defaults = CycleFile.Options.defaults();
    String log = "t,v\n0,0\n1000,7.2\n2000,\n3000,7.2\n4000,0\n";

    CycleFile file =
        CycleFile.read(stream(log), "log", defaults.withSpeedUnit("km/h").withTimeUnit("ms"));

    assertThat(file.cycle().distanceMetres()).isCloseTo(6, within(1e-9));
    assertThat(file.readAs().get("speed")).endsWith("in km/h");
    assertThat(file.warnings())
        .anyMatch(warning -> warning.toString().matches("log: skipped a row.*line 4"));
    assertThatThrownBy(() -> CycleFile.read(stream(log), "log", defaults))
        .hasMessageContaining("does not state the unit of its speeds");
    assertThatThrownBy(() -> defaults.withSpeedUnit("kg"))
        .hasMessageContaining("is none of m/s, km/h");
  }

  @Test
  void aMapTakesItsOptions() {
    var options =
        MOTOR
            .withUnit("rad/s")
            .withUnit("rpm")
            .withUnit("Nm")
            .withUnit("%")
            .withSpeedsInRows(false)
            .mirrored();

    MapFile file = MapFile.read(stream(",3000,12000\n50,80,82\n300,90,92\n"), "grid", options);

    assertThat(file.map().at(100 * Math.PI, -300)).isCloseTo(0.9, within(1e-12));
    assertThat(file.map().at(400 * Math.PI, 50)).isCloseTo(0.82, within(1e-12));
  }

  @Test
  void everyReaderThrowsOneKindOfExceptionWithTheFile() throws IOException {
    List<Consumer<Path>> readers =
        List.of(
            ProblemFile::read,
            VehicleFile::read,
            CycleFile::read,
            file -> MapFile.read(file, MOTOR));
    Path prose =
        Files.writeString(folder.resolve("prose.txt"), "Dear reader,\nthis is no table.\n");
    for (Consumer<Path> reader : readers) {
      for (Path file : List.of(prose, folder, folder.resolve("absent"))) {
        var fault = catchThrowableOfType(DataFileException.class, () -> reader.accept(file));

        assertThat(fault.file()).isEqualTo(file.toString());
        assertThat(fault).hasMessage(file + ": " + fault.detail());
      }
    }
  }

  @Test
  void aFaultInATableNamesTheTableAndAStreamCannotNameOne() throws IOException {
    Path file = folder.resolve("car.json");
    VehicleFile.write(CAR, file);
    assertThat(VehicleFile.read(file).mapped()).contains(CAR);
    String text =
        Files.readString(file).replaceFirst("\"fuelMap\": \\{[^}]*}", "\"fuelMap\": \"fuel.csv\"");
    Files.writeString(file, text);
    Path table = Files.writeString(folder.resolve("fuel.csv"), "");

    assertThat(catchThrowableOfType(DataFileException.class, () -> VehicleFile.read(file)).file())
        .isEqualTo(table.toString());
    assertThatThrownBy(() -> VehicleFile.read(stream(text), "upload"))
        .hasMessage(
            "upload: engine.fuelMap names a table, but a stream has no folder to find it in");
  }

  @Test
  void aWriteThatCannotBeDoneSaysWhy() {
    assertThatThrownBy(() -> VehicleFile.write(CAR, folder.resolve("absent/car.json")))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining("car.json: cannot write it: there is no directory");
  }

  @Test
  void aProblemIsReadFromAStreamThatStaysOpen() {
    assertThat(
            ProblemFile.read(stream("{\"version\": 3, \"horizon\": 7, \"x0\": [1]}"), "p")
                .problem()
                .stages())
        .isEqualTo(7);
  }
}
