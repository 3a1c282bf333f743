package org.admm.phev.trip;

import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.admm.phev.cycle.DriveCycle;

/** How far a controller looks ahead, and how wrong its forecast is. Immutable. */
public final class ClosedLoop {
  /** The time constant of each of the two lags that smooth the error. */
  private static final double LAG_SECONDS = 30;

  /** The lags settle for this many steps before the trip starts. */
  private static final int SETTLING_STEPS = 300;

  private static final int TO_THE_END = 0;

  private final int horizon;
  private final double forecastError;
  private final long seed;

  private ClosedLoop(int horizon, double forecastError, long seed) {
    this.horizon = horizon;
    this.forecastError = forecastError;
    this.seed = seed;
  }

  /** Plans to the end of the trip at every step, with a perfect forecast. */
  public static ClosedLoop shrinking() {
    return new ClosedLoop(TO_THE_END, 0, 0);
  }

  /**
   * Plans this many seconds of driving ahead, with a perfect forecast. What lies beyond is valued
   * by a plan of the whole forecast.
   *
   * @throws IllegalArgumentException if the horizon is below 1
   */
  public static ClosedLoop receding(int horizonSeconds) {
    if (horizonSeconds < 1) {
      throw new IllegalArgumentException("the horizon must be at least 1 s, not " + horizonSeconds);
    }
    return new ClosedLoop(horizonSeconds, 0, 0);
  }

  /**
   * Returns this loop with a synthetic error in the forecast of speed. The error is Gaussian,
   * smooth, and correlated over about a minute.
   *
   * @param error its standard deviation, as a fraction of the speed
   * @throws IllegalArgumentException unless that is from 0 to 1
   */
  public ClosedLoop withForecastError(double error, long seed) {
    if (!(error >= 0 && error <= 1)) {
      throw new IllegalArgumentException(
          "the forecast error is " + error + "; it must be a fraction from 0 to 1");
    }
    return new ClosedLoop(horizon, error, seed);
  }

  /** Returns the receding horizon, or nothing for a shrinking one. */
  public OptionalInt horizonSeconds() {
    return horizon == TO_THE_END ? OptionalInt.empty() : OptionalInt.of(horizon);
  }

  /** Returns the standard deviation of the forecast's error, as a fraction of the speed. */
  public double forecastError() {
    return forecastError;
  }

  /** Returns the route at the speeds that the controller expects. */
  DriveCycle forecast(DriveCycle truth) {
    if (forecastError == 0) {
      return truth;
    }
    var random = new SplittableRandom(seed);
    double keep = Math.exp(-1 / LAG_SECONDS);
    // White noise through two equal lags has the variance (1 + a²)/(1 − a²)³.
    double scale = forecastError * Math.sqrt(Math.pow(1 - keep * keep, 3) / (1 + keep * keep));
    int steps = truth.durationSeconds();
    double[] speeds = new double[steps + 1];
    double once = 0;
    double twice = 0;
    for (int second = -SETTLING_STEPS; second <= steps; second++) {
      once = keep * once + random.nextGaussian();
      twice = keep * twice + once;
      if (second >= 0) {
        speeds[second] = truth.speed(second) * Math.max(0, 1 + scale * twice);
      }
    }
    return truth.withSpeeds(speeds);
  }
}
