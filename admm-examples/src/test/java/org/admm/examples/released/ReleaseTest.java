package org.admm.examples.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;

/** What users wrote and stored with each release. The figures are those that the release gave. */
class ReleaseTest {
  private static final Path STORED = Path.of("src/test/resources/org/admm/examples/released");

  @Test
  void aProgramWithItsOwnPartsStillGetsItsAnswers() {
    assertThatNoException().isThrownBy(() -> ReleasedProgram.main(new String[0]));
  }

  @Test
  void aProgramWithOutputsSetsModesAndMapsStillGetsItsAnswers() {
    assertThatNoException().isThrownBy(() -> SecondReleasedProgram.main(new String[0]));
  }

  @Test
  void aProblemFileOfVersionTwoMeansTheSame() {
    Run run = Run.admm("solve", STORED.resolve("problem-2.json"), "--tol=1e-9", "--json");
    assertThat(run.json().get("objective").asDouble()).isCloseTo(0.94899836, within(1e-8));
  }

  @Test
  void aVehicleFileOfVersionTwoMeansTheSame() {
    Path vehicle = STORED.resolve("vehicle-2.json");
    Run run =
        Run.admm("trip", "nedc", "--soc=0.5", "--final-soc=0.5", "--vehicle", vehicle, "--json");
    assertThat(run.json().get("vehicle").asText()).isEqualTo("Stored with version 2");
    assertThat(run.json().get("fuelGrams").asDouble()).isCloseTo(258.50, within(0.03));
  }

  @Test
  void aProblemFileOfVersionOneMeansTheSame() {
    Run run = Run.admm("solve", STORED.resolve("problem-1.json"), "--tol=1e-9", "--json");
    assertThat(run.json().get("objective").asDouble()).isCloseTo(30.00368349, within(1e-7));
  }

  @Test
  void aVehicleFileOfVersionOneMeansTheSame() {
    Run run =
        Run.admm(
            "trip",
            "nedc",
            "--laps=12",
            "--engine=always-on",
            "--model=fits",
            "--vehicle",
            STORED.resolve("vehicle-1.json"),
            "--json");
    assertThat(run.json().get("vehicle").asText()).isEqualTo("Stored with version 1");
    assertThat(run.json().get("fuelLitres").asDouble()).isCloseTo(3.244528, within(1e-5));
  }
}
