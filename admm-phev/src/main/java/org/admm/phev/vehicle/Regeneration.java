package org.admm.phev.vehicle;

/**
 * The largest share of the braking power that reaches the motor. It fades towards a stop along the
 * logistic curve {@code share / (1 + exp((halfSpeedKmh − v) / widthKmh))}, and the friction brakes
 * take the rest.
 *
 * @param share at high speed
 * @param halfSpeedKmh where half of that is left
 * @param widthKmh how gradual the fade is; 0 for a sharp cut-off
 */
public record Regeneration(double share, double halfSpeedKmh, double widthKmh) {
  /** All of the braking power, at any speed. */
  public static final Regeneration FULL = new Regeneration(1, 0, 0);

  /** The curve of NREL's FASTSim, 0.98 / (1 + 500·exp(−0.99·(mph + 1))). */
  public static final Regeneration FASTSIM = new Regeneration(0.98, 8.493, 1.6256);

  /** Checks the figures. */
  public Regeneration {
    Ranges.require("share", share, 0, 1);
    Ranges.require("halfSpeedKmh", halfSpeedKmh, 0, 100);
    Ranges.require("widthKmh", widthKmh, 0, 100);
  }

  /** Returns the share at a speed in m/s. */
  public double at(double speed) {
    double below = halfSpeedKmh - 3.6 * speed;
    if (widthKmh == 0) {
      return below > 0 ? 0 : share;
    }
    return share / (1 + Math.exp(below / widthKmh));
  }
}
