package org.admm.examples.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.admm.examples.experiment.Sample.Outcome;
import org.admm.examples.experiment.Statistics.Spread;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void unsolvedSystemsAreCountedAndStayInThePercentiles() {
    Statistics statistics =
        Statistics.of(
            IntStream.rangeClosed(0, 100)
                .mapToObj(i -> new Outcome(i < 95, i, 1, Double.NaN))
                .toList());

    assertThat(statistics.unsolved()).isEqualTo(6);
    assertThat(statistics.iterations()).isEqualTo(new Spread(50, 50, 98, 100));
    assertThat(statistics.costError().median()).isNaN();
  }
}
