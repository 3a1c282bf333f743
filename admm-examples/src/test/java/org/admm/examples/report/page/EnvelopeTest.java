package org.admm.examples.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @Property(seed = "1", tries = 200)
  void thinningKeepsTheExtremesAndTheOrder(
      @ForAll @IntRange(min = 1, max = 500) int points,
      @ForAll @IntRange(min = 4, max = 100) int limit,
      @ForAll long seed) {
    double[] values = new SplittableRandom(seed).doubles(points).toArray();
    var envelope = new Envelope(points, limit);

    double[] kept = envelope.thin(i -> values[i]);

    assertThat(kept.length).isLessThanOrEqualTo(limit);
    assertThat(values).containsSubsequence(kept);
    assertThat(kept)
        .contains(
            Arrays.stream(values).min().orElseThrow(), Arrays.stream(values).max().orElseThrow());
    assertThat(envelope.thin(i -> i))
        .hasSameSizeAs(kept)
        .isSorted()
        .doesNotHaveDuplicates()
        .startsWith(0)
        .endsWith(points - 1);
  }

  @Test
  void aSeriesWithinTheLimitIsKeptWholeWithItsGaps() {
    double[] values = {3, Double.POSITIVE_INFINITY, 1};
    assertThat(new Envelope(3, 3).thin(i -> values[i])).containsExactly(3, Double.NaN, 1);
  }
}
