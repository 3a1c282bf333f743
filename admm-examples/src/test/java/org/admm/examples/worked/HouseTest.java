package org.admm.examples.worked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class HouseTest {
  @Test
  void theRoomStaysWarmThePowerBalancesAndTheBatteryPays() {
    List<House.Step> day = House.day(8);

    for (int now = 0; now < House.STEPS; now++) {
      House.Step step = day.get(now);
      assertThat(step.room()).isBetween(House.COLDEST - 1e-4, House.WARMEST + 1e-4);
      assertThat(step.charge()).isBetween(-1e-4, 8 + 1e-4);
      assertThat(step.solar()).isBetween(0.0, House.sunshine(now));
      assertThat(step.grid() + step.solar())
          .isCloseTo(House.load(now) + step.pump() + step.battery(), within(1e-4));
    }
    assertThat(
            day.stream()
                .map(step -> step.pump() >= 1.2 ? "1" : step.pump() == 0 ? "0" : "?")
                .collect(Collectors.joining()))
        .matches("(0|1{" + House.SHORTEST_RUN + ",})*1*");
    assertThat(cost(day)).isLessThan(0.9 * cost(House.day(0)));
  }

  private static double cost(List<House.Step> day) {
    return day.stream().mapToDouble(House.Step::cost).sum();
  }
}
