package org.admm.phev.cycle;

import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * A trip on a grid of one second. Immutable.
 *
 * <p>A cycle of N seconds has N + 1 speeds, in m/s, and N steps. Step k runs from second k to
 * second k + 1 at constant acceleration, on one grade. A grade is rise over run, so 0.02 is a climb
 * of 2%. A parked step is at rest with the vehicle switched off.
 *
 * <p>A cycle may be a route, with zones in which the engine must be off, stops with a plug, and
 * {@link Prices}.
 */
public final class DriveCycle {
  /** The longest cycle, laps included: about eleven and a half days. */
  public static final int MAX_SECONDS = 1_000_000;

  /** The acceleration, in m/s², that takes the end of one lap to the start of the next. */
  private static final double LINK_ACCELERATION = 1;

  /** What holds where a step is driven. The plug's price is NaN if it is the route's own. */
  private record Site(boolean parked, boolean zeroEmission, double chargerKw, double price) {
    static final Site ROAD = new Site(false, false, 0, Double.NaN);

    /** A vehicle that moves is neither parked nor plugged in. */
    Site passed() {
      return parked || chargerKw > 0 ? new Site(false, zeroEmission, 0, Double.NaN) : this;
    }
  }

  private static final double MOST_CHARGER_KW = 5000;

  private final double[] speeds;
  private final double[] grades;
  private final Site[] sites;
  private final Prices prices;

  private DriveCycle(double[] speeds, double[] grades, Site[] sites, Prices prices) {
    this.speeds = speeds;
    this.grades = grades;
    this.sites = sites;
    this.prices = prices;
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
        road(steps),
        Prices.FUEL_ALONE);
  }

  /**
   * Returns this cycle with the vehicle switched off on the marked steps, and on for the others.
   *
   * @throws IllegalArgumentException unless there is one mark per step and marked steps are at rest
   */
  public DriveCycle withParking(boolean[] parkedSteps) {
    boolean[] marks = parkedSteps.clone();
    requireOnePerStep("parking", marks.length);
    for (int step = 0; step < marks.length; step++) {
      if (marks[step] && meanSpeed(step) > 0) {
        throw new IllegalArgumentException("step " + step + " is parked but the vehicle moves");
      }
    }
    return withSites(
        (site, step) -> new Site(marks[step], site.zeroEmission, site.chargerKw, site.price));
  }

  /**
   * Returns this cycle with one more zone in which the engine, or the fuel cell, must be off.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from < to <= durationSeconds()}
   */
  public DriveCycle withZeroEmission(int from, int to) {
    requirePart(from, to);
    boolean[] marks = new boolean[durationSeconds()];
    for (int step = 0; step < marks.length; step++) {
      marks[step] = zeroEmission(step) || (step >= from && step < to);
    }
    return withZeroEmission(marks);
  }

  /**
   * Returns this cycle with the engine barred on the marked steps, and allowed on the others.
   *
   * @throws IllegalArgumentException unless there is one mark per step
   */
  public DriveCycle withZeroEmission(boolean[] steps) {
    requireOnePerStep("a zero-emission zone", steps.length);
    return withSites(
        (site, step) -> new Site(site.parked, steps[step], site.chargerKw, site.price));
  }

  /**
   * Returns this cycle with one more stop at a plug that gives up to this power, at the route's
   * price of electricity. The engine is off while the vehicle is plugged in.
   *
   * @throws IllegalArgumentException unless the vehicle is at rest between these two seconds
   */
  public DriveCycle withCharger(int from, int to, double kw) {
    requirePart(from, to);
    double[] powers = new double[durationSeconds()];
    Arrays.setAll(powers, step -> step >= from && step < to ? kw : chargerKw(step));
    return withChargers(powers, Arrays.stream(sites).mapToDouble(Site::price).toArray());
  }

  /**
   * Returns this cycle with these plugs in place of its own.
   *
   * @param kw by step, the most that a plug gives; 0 for none
   * @param perKwh by step, its price in the unit of the {@link #prices}; NaN for the route's own
   * @throws IllegalArgumentException unless each step has both, and those with a plug are at rest
   */
  public DriveCycle withChargers(double[] kw, double[] perKwh) {
    requireOnePerStep("a plug's power", kw.length);
    requireOnePerStep("a plug's price", perKwh.length);
    for (int step = 0; step < kw.length; step++) {
      if (!(kw[step] >= 0 && kw[step] <= MOST_CHARGER_KW)) {
        throw new IllegalArgumentException(
            "step " + step + " has a plug of " + kw[step] + " kW; it must be from 0 to 5000");
      }
      if (kw[step] > 0 && meanSpeed(step) > 0) {
        throw new IllegalArgumentException("step " + step + " has a plug but the vehicle moves");
      }
      if (!Double.isNaN(perKwh[step])) {
        Prices.require("the price at step " + step, perKwh[step]);
      }
    }
    return withSites(
        (site, step) ->
            new Site(
                site.parked,
                site.zeroEmission,
                kw[step],
                kw[step] > 0 ? perKwh[step] : Double.NaN));
  }

  /** Returns this cycle with other prices. A plug keeps a price of its own if the unit stays. */
  public DriveCycle withPrices(Prices others) {
    boolean keeps = others.unit() == prices.unit();
    DriveCycle plugs =
        withSites(
            (site, step) ->
                keeps
                    ? site
                    : new Site(site.parked, site.zeroEmission, site.chargerKw, Double.NaN));
    return new DriveCycle(speeds, grades, plugs.sites, others);
  }

  /**
   * Returns this route at other speeds, such as a forecast's. A step that now moves loses its
   * parking and its plug.
   *
   * @throws IllegalArgumentException unless there is a speed for each second, and none is negative
   */
  public DriveCycle withSpeeds(double... others) {
    if (others.length != speeds.length) {
      throw new IllegalArgumentException(
          "the cycle needs " + speeds.length + " speeds, one per second, not " + others.length);
    }
    var moved = new DriveCycle(of(others).speeds, grades, sites, prices);
    return moved.withSites((site, step) -> moved.meanSpeed(step) > 0 ? site.passed() : site);
  }

  /** A run of like steps shares one site, so a long cycle stays small. */
  private DriveCycle withSites(BiFunction<Site, Integer, Site> change) {
    var changed = new Site[sites.length];
    for (int step = 0; step < sites.length; step++) {
      Site site = change.apply(sites[step], step);
      changed[step] = step > 0 && site.equals(changed[step - 1]) ? changed[step - 1] : site;
    }
    return new DriveCycle(speeds, grades, changed, prices);
  }

  private static Site[] road(int steps) {
    var sites = new Site[steps];
    Arrays.fill(sites, Site.ROAD);
    return sites;
  }

  private void requireOnePerStep(String what, int marks) {
    if (marks != durationSeconds()) {
      throw new IllegalArgumentException(
          what + " needs " + durationSeconds() + " marks, one per step, not " + marks);
    }
  }

  private void requirePart(int from, int to) {
    if (from < 0 || from >= to || to > durationSeconds()) {
      throw new IllegalArgumentException(
          from + " s to " + to + " s is no part of a cycle of " + durationSeconds() + " s");
    }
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
    var all = new DriveCycle(new double[steps + 1], new double[steps], road(steps), prices);
    all.speeds[0] = speeds[0];
    for (int i = 0; i < count; i++) {
      int start = i * (lap + link);
      for (int k = 0; i > 0 && k < link; k++) {
        all.speeds[start - k] = speeds[0] - jump * k / link;
      }
      System.arraycopy(speeds, 1, all.speeds, start + 1, lap);
      System.arraycopy(grades, 0, all.grades, start, lap);
      System.arraycopy(sites, 0, all.sites, start, lap);
      all.sites[start] = all.speeds[start] == 0 ? sites[0] : sites[0].passed();
    }
    return all;
  }

  /**
   * Returns the part of this cycle between two of its seconds.
   *
   * @throws IllegalArgumentException unless {@code 0 <= from < to <= durationSeconds()}
   */
  public DriveCycle between(int from, int to) {
    requirePart(from, to);
    return new DriveCycle(
        Arrays.copyOfRange(speeds, from, to + 1),
        Arrays.copyOfRange(grades, from, to),
        Arrays.copyOfRange(sites, from, to),
        prices);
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
    return sites[step].parked;
  }

  /** Returns whether the engine must be off during a step. */
  public boolean zeroEmission(int step) {
    return sites[step].zeroEmission;
  }

  /** Returns the most power that a plug gives during a step; 0 if there is none. */
  public double chargerKw(int step) {
    return sites[step].chargerKw;
  }

  /** Returns the price of a kWh from the plug of a step. */
  public double chargerPrice(int step) {
    return Double.isNaN(sites[step].price) ? prices.electricity() : sites[step].price;
  }

  /** Returns what a plan for this cycle minimises. */
  public Prices prices() {
    return prices;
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
