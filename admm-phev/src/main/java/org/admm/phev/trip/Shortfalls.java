package org.admm.phev.trip;

import java.util.Arrays;
import java.util.Locale;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Route;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;
import org.jspecify.annotations.Nullable;

/** Finds what a vehicle lacks for a trip, and says why. */
final class Shortfalls {
  private Shortfalls() {}

  static @Nullable Shortfall first(Route route, Course course) {
    Pack pack = course.pack;
    double empty = pack.energy(pack.minSoc);
    for (int step = 0; step < route.stageOfStep.length; step++) {
      int k = route.stageOfStep[step];
      Stage stage = course.stages[k];
      if (stage.tooFast || stage.missing > 0) {
        double missing =
            stage.tooFast ? Math.abs(stage.load.demand() + stage.missing) : stage.missing;
        return new Shortfall(Shortfall.Kind.POWER, step, missing);
      }
      if (empty - pack.energy(course.reach[k + 1]) > Pack.CHARGE_TOLERANCE) {
        double lowest = pack.energy(Arrays.stream(course.reach).min().orElseThrow());
        return new Shortfall(Shortfall.Kind.CHARGE, step, (empty - lowest) / Pack.KJ_PER_KWH);
      }
    }
    return atTheEnd(route, course, course.reach[course.count]);
  }

  static @Nullable Shortfall atTheEnd(Route route, Course course, double soc) {
    double missing = course.pack.energy(course.finalSoc) - course.pack.energy(soc);
    return missing > Pack.CHARGE_TOLERANCE
        ? new Shortfall(
            Shortfall.Kind.FINAL_CHARGE, route.stageOfStep.length, missing / Pack.KJ_PER_KWH)
        : null;
  }

  static String describe(Route route, Shortfall lack) {
    if (lack.kind() == Shortfall.Kind.FINAL_CHARGE) {
      return lack.describe();
    }
    Stage stage = route.stages[route.stageOfStep[lack.second()]];
    boolean inZone = stage.load.zeroEmission();
    double kmh = 3.6 * route.cycle.meanSpeed(lack.second());
    if (lack.kind() == Shortfall.Kind.CHARGE) {
      return inZone
          ? because(
              lack,
              "the battery runs %.3g kWh short in a zone where the engine must be off",
              lack.missing())
          : lack.describe();
    }
    if (stage.tooFast) {
      return because(
          lack,
          inZone
              ? "the trip needs %.1f km/h in a zone, but above %.1f km/h a machine turns too fast with the engine off"
              : "the trip needs %.1f km/h, but above %.1f km/h a machine turns too fast in every gear",
          kmh,
          3.6 * stage.load.speed());
    }
    return stage.canRun
        ? lack.describe()
        : because(
            lack,
            "the trip needs %.3g kW more than the motor can give, at %.1f km/h, %s",
            lack.missing(),
            kmh,
            inZone
                ? "in a zone where the engine must be off"
                : "where no gear lets the engine help");
  }

  private static String because(Shortfall lack, String cause, Object... figures) {
    return lack.describe(String.format(Locale.ROOT, cause, figures));
  }
}
