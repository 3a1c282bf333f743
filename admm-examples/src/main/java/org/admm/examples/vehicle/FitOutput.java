package org.admm.examples.vehicle;

import org.admm.examples.cli.JsonOutput;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;

/** Writes a vehicle's quadratic fits, for every command that shows them. */
public final class FitOutput {
  private FitOutput() {}

  /** Adds the field {@code fits}: null for a vehicle with maps, whose fits change at every step. */
  public static void put(JsonOutput json, Hybrid hybrid) {
    if (!(hybrid instanceof Vehicle vehicle)) {
      json.putNull("fits");
      return;
    }
    json.putObject(
        "fits",
        fits -> {
          fits.putObject("fuel", fit -> put(fit, vehicle.fuelFit()));
          fits.putObject("battery", fit -> put(fit, vehicle.batteryFit()));
        });
  }

  private static void put(JsonOutput json, PowerFit fit) {
    json.put("quadratic", fit.quadratic())
        .put("linear", fit.linear())
        .put("constant", fit.constant())
        .put("rmsError", fit.rmsError())
        .put("maxError", fit.maxError());
  }
}
