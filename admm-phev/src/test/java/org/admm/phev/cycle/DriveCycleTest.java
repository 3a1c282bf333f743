package org.admm.phev.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DriveCycleTest {
  @Test
  void nedcHasTheFiguresOfTheRegulation() {
    DriveCycle nedc = DriveCycle.nedc();
    assertThat(nedc.durationSeconds()).isEqualTo(1180);
    assertThat(nedc.distanceMetres()).isCloseTo(11_030, within(5.0));
    assertThat(nedc.topSpeed() * 3.6).isCloseTo(120, within(1e-9));
    assertThat(nedc.climbMetres()).isZero();
  }

  @Test
  void climbCountsOnlyTheWayUp() {
    // Three in four is the slope of the 3-4-5 triangle.
    var hill = DriveCycle.of(new double[] {5, 5, 5, 5}, new double[] {0.75, 0.75, -0.75, -0.75});
    assertThat(hill.climbMetres()).isCloseTo(3, within(1e-12));
  }

  @Test
  void lapsRepeatSpeedGradeAndParking() {
    DriveCycle laps =
        DriveCycle.of(new double[] {0, 0, 2, 0}, new double[] {0, 0, 0.1, 0.1})
            .withParking(new boolean[] {true, false, false})
            .laps(2);
    assertThat(speeds(laps)).containsExactly(0, 0, 2, 0, 0, 2, 0);
    assertThat(laps.grade(5)).isEqualTo(0.1);
    assertThat(IntStream.range(0, 6).filter(laps::parked)).containsExactly(0, 3);
  }

  @Test
  void lapsThatDoNotMeetAreLinkedByARamp() {
    assertThat(speeds(DriveCycle.of(0, 3).laps(2))).containsExactly(0, 3, 2, 1, 0, 3);
  }

  @Test
  void aPartKeepsBothOfItsEnds() {
    assertThat(speeds(DriveCycle.of(0, 1, 2, 3, 4).between(1, 3))).containsExactly(1, 2, 3);
  }

  @Test
  void tooManyLapsAreRefusedWithTheLimit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DriveCycle.nedc().laps(Integer.MAX_VALUE))
        .withMessageContaining("1000000 s");
  }

  @Test
  void badSamplesAreRefusedByIndex() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DriveCycle.of(0, -1))
        .withMessageContaining("sample 1: speed");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> DriveCycle.fromSamples(new double[] {0, 2, 2}, new double[3], new double[3]))
        .withMessageContaining("sample 2: time");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DriveCycle.of(0, 1).withParking(new boolean[] {true}))
        .withMessageContaining("step 0");
  }

  @Property(tries = 30, seed = "1")
  void fasterSamplesOfACycleGiveThatCycle(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int hertz) {
    double[] original = new Random(seed).doubles(20, 0, 30).toArray();
    double[] times = new double[19 * hertz + 1];
    double[] fast = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      int k = Math.min(i / hertz, 18);
      times[i] = 100.25 + (double) i / hertz;
      fast[i] = original[k] + ((double) i / hertz - k) * (original[k + 1] - original[k]);
    }
    DriveCycle cycle = DriveCycle.fromSamples(times, fast, new double[times.length]);
    assertThat(speeds(cycle)).containsExactly(original, within(1e-9));
  }

  @Test
  void rippleAtTheRateOfTheGridDoesNotBiasTheDistance() {
    double[] times = IntStream.rangeClosed(0, 1000).mapToDouble(i -> i / 10.0).toArray();
    double[] rippled = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      rippled[i] = 10 + Math.cos(2 * Math.PI * times[i]);
    }
    DriveCycle cycle = DriveCycle.fromSamples(times, rippled, new double[times.length]);
    assertThat(cycle.distanceMetres()).isCloseTo(1000, withinPercentage(0.01));
  }

  private static double[] speeds(DriveCycle cycle) {
    return IntStream.rangeClosed(0, cycle.durationSeconds()).mapToDouble(cycle::speed).toArray();
  }
}
