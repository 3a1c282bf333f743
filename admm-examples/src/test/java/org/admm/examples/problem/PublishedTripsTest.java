package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.Arrays;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PublishedTripsTest {
  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(PublishedTrips.DATA));
  }

  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void eastsTripReachesTheOptimumThatBisectionFinds(Settings.Method method) {
    Solution plan = Admm.solver(PublishedTrips.east(), Settings.tuned().withMethod(method)).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(25_086_501, within(26.0));
  }

  @ParameterizedTest
  @CsvSource({"21.6, 575.8", "10.8, 580.3"})
  void mirettisHybridBurnsWhatHisDynamicProgrammeFinds(double ampereHours, double grams) {
    double[] charge = new double[1800];
    Arrays.fill(charge, 0.6);
    double fuel = 0;
    for (int round = 0; round < 5; round++) {
      Solution plan = Admm.solver(PublishedTrips.miretti(ampereHours, charge)).solve();
      assertThat(plan.status()).isEqualTo(Status.SOLVED);
      Arrays.setAll(charge, k -> k == 0 ? 0.6 : plan.state(k - 1, 0));
      fuel = plan.objective();
    }
    assertThat(fuel).isCloseTo(grams, within(1e-3 * grams));
  }
}
