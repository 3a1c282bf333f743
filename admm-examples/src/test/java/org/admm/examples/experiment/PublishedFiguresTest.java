package org.admm.examples.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import org.admm.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedFiguresTest {
  @ParameterizedTest
  @CsvSource({"100, 0.14, 29", "100, 1e-4, 210", "75, 1e-2, 40", "350, 1e-2, 105"})
  void thePublishedAlgorithmNeedsWithinTwiceThePapersMedian(
      int horizon, double epsilon, double reported) {
    Statistics runs = run(200, horizon, Contender.PAPER.at(epsilon));

    assertThat(runs.iterations().median()).isBetween(reported / 2, reported * 2);
  }

  @Test
  void theTunedDefaultSolvesAThousandSystemsWithNoHeavyTail() {
    Statistics runs = run(1_000, 100, Contender.TUNED.at(1e-6));

    assertThat(runs.unsolved()).isZero();
    assertThat(runs.iterations().p98()).isLessThanOrEqualTo(120);
  }

  private static Statistics run(int systems, int horizon, Trial trial) {
    var silent = new PrintWriter(Writer.nullWriter());
    var sample =
        new Sample(
            systems,
            List.of(horizon),
            1,
            Settings.tuned().maxIterations(),
            2,
            Duration.ZERO,
            silent);
    return new Sweep(sample, List.of(trial)).at(horizon, trial);
  }
}
