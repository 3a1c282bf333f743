package org.admm.phev.cycle;

import java.util.Arrays;

/**
 * A trip on a grid of one second. Immutable.
 *
 * <p>A cycle of N seconds has N + 1 speeds, in m/s, and N steps. Step k runs from second k to
 * second k + 1 at constant acceleration, on one grade. A grade is rise over run, so 0.02 is a climb
 * of 2%. A parked step is at rest with the vehicle switched off.
 */
public final class DriveCycle {
  /** The longest cycle, laps included: about eleven and a half days. */
  public static final int MAX_SECONDS = 1_000_000;

  /** The acceleration, in m/s², that takes the end of one lap to the start of the next. */
  private static final double LINK_ACCELERATION = 1;

  private final double[] speeds;
  private final double[] grades;
  private final boolean[] parked;

  private DriveCycle(double[] speeds, double[] grades, boolean[] parked) {
    this.speeds = speeds;
    this.grades = grades;
    this.parked = parked;
  }

  /** Returns the New European Driving Cycle: 1180 s and 11.03 km. */
  public static DriveCycle nedc() {
    return Nedc.cycle();
  }

  /**
   * Returns the cycle on a level road with these speeds, in m/s and one second apart.
   *
   * @throws IllegalArgumentException as {@link #fromSamples} does
   */
  public static DriveCycle of(double... speeds) {
    return of(speeds, new double[speeds.length]);
  }

  /**
   * Returns the cycle with these speeds, in m/s and one second apart, and a grade for each speed.
   *
   * @throws IllegalArgumentException as {@link #fromSamples} does
   */
  public static DriveCycle of(double[] speeds, double[] grades) {
    double[] seconds = new double[speeds.length];
    Arrays.setAll(seconds, i -> i);
    return fromSamples(seconds, speeds, grades);
  }

  /**
   * Returns the cycle through samples taken at any rate, such as corner points or a 10 Hz log.
   * Speed and grade are linear between samples. The cycle starts at the first sample and its length
   * is rounded to whole seconds. Detail finer than a second is averaged so as to keep the distance.
   *
   * @throws IllegalArgumentException if the lengths differ, a value is not finite, a speed is
   *     negative, the times do not increase, or the cycle is under a second or over {@link
   *     #MAX_SECONDS} long
   */
  public static DriveCycle fromSamples(double[] seconds, double[] speeds, double[] grades) {
    checkSamples(seconds, speeds, grades);
    int steps = checkedDuration(Math.round(seconds[seconds.length - 1] - seconds[0]));
    return new DriveCycle(
        new SecondFits(seconds, speeds, steps).atWholeSeconds(),
        new SecondFits(seconds, grades, steps).means(),
        new boolean[steps]);
  }

  /**
   * Returns this cycle with the vehicle switched off on the marked steps, and on for the others.
   *
   * @throws IllegalArgumentException unless there is one mark per step and marked steps are at rest
   */
  public DriveCycle withParking(boolean[] parkedSteps) {
    boolean[] marks = parkedSteps.clone();
    if (marks.length != durationSeconds()) {
      throw new IllegalArgumentException(
          "parking needs " + durationSeconds() + " marks, one per step, not " + marks.length);
    }
    for (int step = 0; step < marks.length; step++) {
      if (marks[step] && meanSpeed(step) > 0) {
        throw new IllegalArgumentException("step " + step + " is parked but the vehicle moves");
      }
    }
    return new DriveCycle(speeds, grades, marks);
  }

  /**
   * Returns this cycle driven {@code count} times. When it ends more than 1 m/s away from the speed
   * at which it starts, a level ramp of at most 1 m/s² links the laps and adds to the duration.
   *
   * @throws IllegalArgumentException if count is below 1 or the result is over {@link #MAX_SECONDS}
   */
  public DriveCycle laps(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("laps must be at least 1, not " + count);
    }
    int lap = durationSeconds();
    double jump = speeds[0] - speeds[lap];
    double rampSeconds = Math.abs(jump) / LINK_ACCELERATION;
    int link = rampSeconds > 1 ? (int) Math.ceil(rampSeconds) : 0;
    int steps = checkedDuration((long) count * lap + (count - 1L) * link);
    var all = new DriveCycle(new double[steps + 1], new double[steps], new boolean[steps]);
    all.speeds[0] = speeds[0];
    for (int i = 0; i < count; i++) {
      int start = i * (lap + link);
      for (int k = 0; i > 0 && k < link; k++) {
        all.speeds[start - k] = speeds[0] - jump * k / link;
      }
      System.arraycopy(speeds, 1, all.speeds, start + 1, lap);
      System.arraycopy(grades, 0, all.grades, start, lap);
      System.arraycopy(parked, 0, all.parked, start, lap);
      all.parked[start] &= all.speeds[start] == 0;
    }
    return all;
  }

  /**
   * Returns the part of this cycle between two of its seconds.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from < to <= durationSeconds()}
   */
  public DriveCycle between(int from, int to) {
    if (from < 0 || from >= to || to > durationSeconds()) {
      throw new IllegalArgumentException(
          from + " s to " + to + " s is no part of a cycle of " + durationSeconds() + " s");
    }
    return new DriveCycle(
        Arrays.copyOfRange(speeds, from, to + 1),
        Arrays.copyOfRange(grades, from, to),
        Arrays.copyOfRange(parked, from, to));
  }

  /** Returns the number of steps, parked ones included. */
  public int durationSeconds() {
    return grades.length;
  }

  /** Returns the speed in m/s at a second from 0 to {@link #durationSeconds()}. */
  public double speed(int second) {
    return speeds[second];
  }

  /** Returns the mean speed over a step in m/s, which is also the metres that it covers. */
  public double meanSpeed(int step) {
    return (speeds[step] + speeds[step + 1]) / 2;
  }

  /** Returns the rise over run of a step. */
  public double grade(int step) {
    return grades[step];
  }

  /** Returns whether the vehicle is switched off during a step, drawing no auxiliary power. */
  public boolean parked(int step) {
    return parked[step];
  }

  /** Returns the distance along the road. */
  public double distanceMetres() {
    double metres = 0;
    for (int step = 0; step < durationSeconds(); step++) {
      metres += meanSpeed(step);
    }
    return metres;
  }

  /** Returns the highest speed, in m/s. */
  public double topSpeed() {
    double top = 0;
    for (double speed : speeds) {
      top = Math.max(top, speed);
    }
    return top;
  }

  /** Returns the height gained on the steps that go uphill. */
  public double climbMetres() {
    double metres = 0;
    for (int step = 0; step < durationSeconds(); step++) {
      if (grades[step] > 0) {
        metres += meanSpeed(step) * grades[step] / Math.hypot(1, grades[step]);
      }
    }
    return metres;
  }

  private static void checkSamples(double[] seconds, double[] speeds, double[] grades) {
    if (speeds.length != seconds.length || grades.length != seconds.length) {
      throw new IllegalArgumentException(
          "there are %d times, %d speeds and %d grades; each sample needs one of each"
              .formatted(seconds.length, speeds.length, grades.length));
    }
    if (seconds.length < 2) {
      throw new IllegalArgumentException("a cycle needs at least two samples");
    }
    for (int i = 0; i < seconds.length; i++) {
      if (!Double.isFinite(seconds[i]) || (i > 0 && seconds[i] <= seconds[i - 1])) {
        throw badSample(i, "time must be finite and increasing", seconds[i]);
      }
      if (!Double.isFinite(speeds[i]) || speeds[i] < 0) {
        throw badSample(i, "speed must be finite and not negative", speeds[i]);
      }
      if (!Double.isFinite(grades[i])) {
        throw badSample(i, "grade must be finite", grades[i]);
      }
    }
  }

  private static IllegalArgumentException badSample(int index, String rule, double value) {
    return new IllegalArgumentException("sample " + index + ": " + rule + ", but is " + value);
  }

  private static int checkedDuration(long seconds) {
    if (seconds < 1 || seconds > MAX_SECONDS) {
      throw new IllegalArgumentException(
          "a cycle must last from 1 s to " + MAX_SECONDS + " s, not " + seconds + " s");
    }
    return (int) seconds;
  }
}
