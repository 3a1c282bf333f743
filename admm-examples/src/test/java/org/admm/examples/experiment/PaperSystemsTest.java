package org.admm.examples.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.junit.jupiter.api.Test;

class PaperSystemsTest {
  @Test
  void theCoefficientsHaveTheMeansOfThePapersDistributions() {
    ControlProblem system = PaperSystems.random(200_000, 1);

    assertThat(mean(system, Field.INPUT_COST_QUADRATIC)).isCloseTo(0.05, within(5e-4));
    assertThat(mean(system, Field.INPUT_COST_LINEAR)).isCloseTo(0.5, within(5e-3));
    assertThat(mean(system, Field.INPUT_MAP_QUADRATIC)).isCloseTo(-0.05, within(5e-4));
    assertThat(mean(system, Field.INPUT_MAP_LINEAR)).isCloseTo(0.5, within(5e-3));
    // E[−β₂d² − β₁d] = −0.05 / 3.
    assertThat(mean(system, Field.INPUT_MAP_CONSTANT)).isCloseTo(-0.05 / 3, within(3e-3));
  }

  @Test
  void theBatteryRestsWhenTheEngineMeetsADemandWithinRange() {
    ControlProblem system = PaperSystems.random(1_000, 2);
    for (int k = 0; k < system.stages(); k++) {
      double a = system.value(Field.INPUT_MAP_QUADRATIC, k, 0);
      double b = system.value(Field.INPUT_MAP_LINEAR, k, 0);
      double c = system.value(Field.INPUT_MAP_CONSTANT, k, 0);
      // b(u) rises through zero at u = d, with the slope β₁.
      double slope = Math.sqrt(b * b - 4 * a * c);
      assertThat(slope).isBetween(0.0, 1.0);
      assertThat((slope - b) / (2 * a)).isBetween(-1.0, 1.0);
    }
  }

  @Test
  void aShorterHorizonIsTheBeginningOfALongerOneWithTheSameSeed() {
    double[] shorter = PaperSystems.random(10, 3).values(Field.INPUT_MAP_CONSTANT);

    assertThat(PaperSystems.random(50, 3).values(Field.INPUT_MAP_CONSTANT)).startsWith(shorter);
    assertThat(PaperSystems.random(10, 4).values(Field.INPUT_MAP_CONSTANT)).doesNotContain(shorter);
  }

  private static double mean(ControlProblem system, Field field) {
    return Arrays.stream(system.values(field)).average().orElseThrow();
  }
}
