package org.admm.examples.trip;

import java.io.PrintWriter;
import java.util.Locale;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.Flags;
import org.admm.examples.vehicle.VehicleChoice;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.EngineMode;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.VehicleModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a trip is to be driven. A picocli mixin. */
final class TripOptions {
  private static final int USUAL_HORIZON = 600;
  private static final long USUAL_SEED = 1;

  @Option(names = "--laps", paramLabel = "N", description = "Drive the cycle N times.")
  int laps = 1;

  @Option(
      names = "--soc",
      paramLabel = "F",
      description = "The charge at the start, as a fraction. Default: the vehicle's highest.")
  @Nullable Double soc;

  @Option(
      names = "--final-soc",
      paramLabel = "F",
      description = "The least charge at the end. Default: the vehicle's lowest.")
  @Nullable Double finalSoc;

  @Option(
      names = "--engine",
      paramLabel = "MODE",
      description = "switched (default), so that it may stop, or always-on.")
  String engine = "switched";

  @Option(
      names = "--min-run",
      paramLabel = "SECONDS",
      description = "Keep the engine running this long after each start. Default: no limit.")
  int minimumRun;

  @Option(
      names = "--min-gear",
      paramLabel = "SECONDS",
      description = "Hold each gear this long. Default: no limit.")
  int minimumGear;

  @Option(
      names = "--max-shift",
      paramLabel = "GEARS",
      description = "Move by at most this many gears at once; 1 skips none. Default: no limit.")
  int largestShift;

  @Option(
      names = "--follow",
      description = "Where the vehicle cannot keep up, follow the cycle as closely as it can.")
  boolean follow;

  @Option(
      names = "--model",
      paramLabel = "tables|fits",
      description =
          "Drive a vehicle with curves on its tables (default), or on the paper's quadratics.")
  VehicleModel model = VehicleModel.TABLES;

  @Option(
      names = "--mpc",
      paramLabel = "HORIZON",
      description = "Plan again every second, over a shrinking or a receding horizon.")
  @Nullable String mpc;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      description = "The seconds of a receding horizon. Default: " + USUAL_HORIZON + ".")
  @Nullable Integer horizon;

  @Option(
      names = "--forecast-error",
      paramLabel = "F",
      description = "The standard deviation of the forecast speed, as a fraction. Default: 0.")
  @Nullable Double forecastError;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the forecast error. Default: " + USUAL_SEED + ".")
  long seed = USUAL_SEED;

  DriveCycle withLaps(String name, DriveCycle lap, PrintWriter warnings) {
    DriveCycle all;
    try {
      all = lap.laps(Flags.count("--laps", laps));
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(name + ": --laps: " + refusal.getMessage(), refusal);
    }
    int added = all.durationSeconds() - laps * lap.durationSeconds();
    if (added > 0) {
      warnings.printf(
          "admm: warning: %s ends at another speed than it starts; ramps between laps add %s s%n",
          name, added);
    }
    return all;
  }

  Trip trip(VehicleChoice vehicle, DriveCycle cycle) {
    Trip.Builder trip =
        vehicle.trip(cycle, model).engine(engineMode("--engine", engine)).followClosely(follow);
    String flag = "--min-run";
    try {
      trip.minimumRunSeconds(minimumRun);
      flag = "--min-gear";
      trip.minimumGearSeconds(minimumGear);
      flag = "--max-shift";
      trip.largestShift(largestShift);
      if (soc != null) {
        flag = "--soc";
        trip.initialSoc(soc);
      }
      if (finalSoc != null) {
        flag = "--final-soc";
        trip.finalSoc(finalSoc);
      }
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(flag + ": " + refusal.getMessage(), refusal);
    }
    return trip.build();
  }

  /** Returns null for one plan in open loop. */
  @Nullable ClosedLoop closedLoop(PrintWriter warnings) {
    if (mpc == null) {
      if (horizon != null || forecastError != null) {
        String flag = horizon != null ? "--horizon" : "--forecast-error";
        throw new BadInputException(flag + " is for a closed loop; add --mpc receding");
      }
      return null;
    }
    int seconds = Flags.count("--horizon", horizon == null ? USUAL_HORIZON : horizon);
    ClosedLoop loop =
        switch (mpc.toLowerCase(Locale.ROOT)) {
          case "shrinking" -> ClosedLoop.shrinking();
          case "receding" -> ClosedLoop.receding(seconds);
          default -> throw new BadInputException("--mpc must be shrinking or receding, not " + mpc);
        };
    if (horizon != null && loop.horizonSeconds().isEmpty()) {
      warnings.println(
          "admm: warning: --horizon is ignored: a shrinking horizon is the whole trip");
    }
    try {
      return loop.withForecastError(forecastError == null ? 0 : forecastError, seed);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException("--forecast-error: " + refusal.getMessage(), refusal);
    }
  }

  static EngineMode engineMode(String flag, String engine) {
    return switch (engine.toLowerCase(Locale.ROOT)) {
      case "switched" -> EngineMode.SWITCHED;
      case "always-on" -> EngineMode.ALWAYS_ON;
      default ->
          throw new BadInputException(flag + " must be switched or always-on, not " + engine);
    };
  }

  static String nameOf(EngineMode mode) {
    return mode == EngineMode.SWITCHED ? "switched" : "always-on";
  }
}
