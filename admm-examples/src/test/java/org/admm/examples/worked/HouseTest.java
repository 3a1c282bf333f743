package org.admm.examples.worked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.core.simulation.Simulation;
import org.junit.jupiter.api.Test;

class HouseTest {
  @Test
  void theRoomStaysWarmThePowerBalancesAndTheBatteryPays() {
    Simulation day = House.day(8);

    double bill = 0;
    double before = 0;
    for (int now = 0; now < House.STEPS; now++) {
      double[] u = day.inputs().values(now);
      assertThat(day.states().value(now, 1)).isBetween(House.COLDEST - 1e-4, House.WARMEST + 1e-4);
      assertThat(day.states().value(now, 0)).isBetween(-1e-4, 8 + 1e-4);
      assertThat(u[House.SOLAR]).isBetween(0.0, House.sunshine(now));
      assertThat(u[House.GRID] + u[House.SOLAR])
          .isCloseTo(House.load(now) + u[House.PUMP] + u[House.BATTERY], within(1e-4));
      bill += House.HOURS * House.tariff(now) * u[House.GRID] * (u[House.GRID] > 0 ? 1 : 0.4);
      bill += u[House.PUMP] > 0 && before == 0 ? 0.03 : 0;
      before = u[House.PUMP];
    }
    assertThat(
            IntStream.range(0, House.STEPS)
                .mapToDouble(now -> day.inputs().value(now, House.PUMP))
                .mapToObj(pump -> pump >= 1.2 ? "1" : pump == 0 ? "0" : "?")
                .collect(Collectors.joining()))
        .matches("(0|1{" + House.SHORTEST_RUN + ",})*1*");
    assertThat(day.cost()).isCloseTo(bill, within(1e-9)).isLessThan(0.9 * House.day(0).cost());
  }
}
