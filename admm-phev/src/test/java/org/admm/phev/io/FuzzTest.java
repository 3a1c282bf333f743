package org.admm.phev.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.core.io.DataFileException;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.MappedVehicle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A damaged file is read soundly or refused clearly, and never runs away. With {@code
 * -Dadmm.fuzzSeconds=600}, each parser is tried for that long.
 */
class FuzzTest {
  private static final int FILES = 150;

  // Far above what any of these small files needs; they catch work that grows out of all
  // proportion.
  private static final long MOST_CPU_NANOS = 10_000_000_000L;
  private static final long MOST_BYTES_ALLOCATED = 2_000_000_000L;

  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final MappedVehicle CAR = MappedVehicle.synthetic();
  private static final List<MapFile.Options> MACHINES =
      List.of(
          MapFile.Options.ofEngine(CAR.engine().torqueLimit(), CAR.fuel()),
          MapFile.Options.ofMotor(CAR.motor().torqueLimit()));

  @ParameterizedTest
  @EnumSource
  void aDamagedFileIsReadOrClearlyRefused(FuzzInput input) {
    long end = System.nanoTime() + 1_000_000_000 * Long.getLong("admm.fuzzSeconds", 0);
    int[] read = {0};
    int files = 0;
    for (; files < FILES || System.nanoTime() - end < 0; files++) {
      int number = files;
      assertThatCode(() -> read[0] += isRead(input, number) ? 1 : 0)
          .as("file %d of %s", number, input)
          .doesNotThrowAnyException();
    }
    // Too much damage would be refused at the door, and too little would test nothing.
    assertThat(read[0]).isBetween(files / 10, files * 49 / 50);
  }

  /** Files that a long run found, with a very wide row or with very many possible headings. */
  @ParameterizedTest
  @CsvSource({"TABLES, 15198", "TABLES, 43071", "TIMESTAMPS, 33686", "WORKBOOK, 204065"})
  void anExtremeShapeDoesNotRunAway(FuzzInput input, int number) {
    assertThatCode(() -> isRead(input, number)).doesNotThrowAnyException();
  }

  static boolean isRead(FuzzInput input, int number) {
    byte[] file = input.file(number);
    var options = CycleFile.Options.defaults();
    boolean read =
        passes(() -> readCycle(file, number % 3 > 0 ? options : options.withSpeedUnit("km/h")));
    if (input == FuzzInput.TABLES || input == FuzzInput.WORKBOOK) {
      read |= passes(() -> readMap(file, MACHINES.get(number % 2)));
    }
    return read;
  }

  private static void readCycle(byte[] bytes, CycleFile.Options options) {
    CycleFile file = CycleFile.read(new ByteArrayInputStream(bytes), "fuzz", options);
    DriveCycle cycle = file.cycle();
    assertThat(
            IntStream.range(0, cycle.durationSeconds())
                .allMatch(
                    k ->
                        cycle.meanSpeed(k) >= 0
                            && cycle.meanSpeed(k) < 200
                            && Math.abs(cycle.grade(k)) <= 1))
        .as("speeds and grades that a vehicle could have")
        .isTrue();
    file.warnings().forEach(warning -> assertClear(warning.detail()));
    file.readAs().values().forEach(FuzzTest::assertClear);
  }

  private static void readMap(byte[] bytes, MapFile.Options options) {
    MapFile file = MapFile.read(new ByteArrayInputStream(bytes), "fuzz", options);
    assertThat(
            Arrays.stream(file.map().values())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite))
        .isTrue();
    file.warnings().forEach(warning -> assertClear(warning.detail()));
  }

  private static boolean passes(Runnable reading) {
    long nanos = THREAD.getCurrentThreadCpuTime();
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    boolean read = true;
    try {
      reading.run();
    } catch (DataFileException refusal) {
      read = false;
      assertClear(refusal.detail());
      Throwable cause = refusal.getCause();
      if (cause != null && refusal.detail().equals(cause.getMessage())) {
        // These words are not the reader's own, so they must at least be the library's.
        assertThat(cause.getStackTrace()[0].getClassName())
            .as(refusal.detail())
            .startsWith("org.admm.");
      }
    }
    assertThat(THREAD.getCurrentThreadCpuTime() - nanos)
        .as("CPU nanoseconds")
        .isLessThan(MOST_CPU_NANOS);
    assertThat(THREAD.getCurrentThreadAllocatedBytes() - bytes)
        .as("bytes allocated")
        .isLessThan(MOST_BYTES_ALLOCATED);
    return read;
  }

  private static void assertClear(String message) {
    assertThat(message)
        .hasSizeBetween(3, 2000)
        .doesNotContainPattern("\\p{Cc}|Exception|\\bjava\\.");
  }
}
