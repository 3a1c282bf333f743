package org.admm.phev.cycle;

/**
 * A time for which a log has no samples.
 *
 * @param start in seconds from the start of the cycle
 * @param seconds how long it lasts
 * @param kind what the vehicle is taken to have done
 * @param place where the sample that ends it stands in the file
 */
public record Gap(double start, double seconds, Kind kind, String place) {
  /** What the vehicle is taken to have done in a gap. */
  public enum Kind {
    /** At rest on both sides. */
    PARKED,
    /** Moving, and taken to have kept moving. */
    BRIDGED,
    /** Moving, and taken to have stopped, parked and started again. */
    STOPPED
  }
}
