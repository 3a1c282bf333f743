package org.admm.phev.trip;

import java.util.Locale;

/**
 * The first thing that a trip needs and the vehicle lacks.
 *
 * @param kind what is lacking
 * @param second when, from the start of the trip: the start of the step that cannot be driven, or
 *     the end of the trip for the final charge
 * @param missing how much: kW of power, or kWh of charge
 */
public record Shortfall(Kind kind, int second, double missing) {
  /** What a vehicle can lack. */
  public enum Kind {
    /**
     * The demand is above what engine and motor give together. If no gear suits the speed they give
     * nothing, and all of the demand is missing.
     */
    POWER,
    /** The battery reaches its lowest charge although the engine gives all it can. */
    CHARGE,
    /** The trip can be driven, but not so as to end with the charge asked for. */
    FINAL_CHARGE
  }

  /** Returns a sentence for a person, without a full stop. */
  public String describe() {
    String what =
        switch (kind) {
          case POWER -> "the trip needs %.3g kW more than engine and motor can give";
          case CHARGE -> "the battery runs %.3g kWh short with the engine at full power";
          case FINAL_CHARGE -> "the trip ends %.3g kWh short of the final charge";
        };
    return describe(String.format(Locale.ROOT, what, missing));
  }

  String describe(String cause) {
    return String.format(
        Locale.ROOT,
        "at %d s (%d:%02d:%02d) %s",
        second,
        second / 3600,
        second / 60 % 60,
        second % 60,
        cause);
  }
}
