package org.admm.examples.trip;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.admm.api.Status;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.report.TripUnits;
import org.admm.examples.trip.TripOutcome.Driven;
import org.admm.examples.trip.TripOutcome.Timed;
import org.admm.examples.vehicle.FitOutput;
import org.admm.examples.vehicle.VehicleFigures;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EnergyBalance;
import org.admm.phev.trip.Shortfall;
import org.admm.phev.trip.TripPlan;

/** The JSON result of {@code admm trip}. */
final class TripJson {
  private static final List<String> FIGURES_OF_A_PLAN =
      List.of(
          "fuelLitres",
          "finalSoc",
          "batteryKwh",
          "engineStarts",
          "seconds",
          "firstSeconds",
          "fuelKj",
          "litresPer100Km",
          "fuelLowerBoundLitres",
          "lowerBoundModel",
          "gap",
          "saving",
          "savingOverEcms",
          "fuelKg",
          "kgPer100Km",
          "co2Kg",
          "cost",
          "costLowerBound",
          "plugKwh",
          "engineRunSeconds",
          "breaches",
          "method",
          "energyKwh",
          "baselines");

  private TripJson() {}

  static void print(PrintWriter out, TripOutcome outcome) {
    JsonOutput.print(out, json -> put(json, outcome));
  }

  static void printAll(PrintWriter out, Status status, double seconds, List<TripOutcome> outcomes) {
    JsonOutput.print(
        out,
        json ->
            json.put("status", status)
                .put("seconds", seconds)
                .putObjects("trips", outcomes, TripJson::put));
  }

  private static void put(JsonOutput json, TripOutcome outcome) {
    json.put("status", outcome.status())
        .put("cycle", outcome.cycleName())
        .put("vehicle", outcome.trip().hybrid().name())
        .put("layout", VehicleFigures.layout(outcome.trip().hybrid()))
        .put("fuelUnit", outcome.trip().hybrid().fuel().unit())
        .put("costUnit", outcome.trip().cycle().prices().unit())
        .put("engine", TripOptions.nameOf(outcome.trip().engine()))
        .put("durationSeconds", outcome.trip().cycle().durationSeconds())
        .put("distanceKm", outcome.distanceKm())
        .put("missedSeconds", outcome.trip().missedSeconds())
        .put("missedMetres", outcome.trip().missedMetres())
        .put("initialSoc", outcome.trip().initialSoc());
    boolean hasMaps = outcome.trip().mappedVehicle().isPresent();
    Driven driven = outcome.driven();
    if (driven == null) {
      FIGURES_OF_A_PLAN.forEach(json::putNull);
      if (hasMaps) {
        json.putNull("fuelGrams").putNull("gearShifts").putNull("shiftsPerMinute");
      }
      json.putObject("passes", counts -> counts.put("admm", 0));
    } else {
      putPlan(json, outcome, driven);
    }
    outcome
        .lack()
        .ifPresentOrElse(
            lack -> json.putObject("shortfall", entry -> put(entry, lack)),
            () -> json.putNull("shortfall"));
    FitOutput.put(json, outcome.trip().hybrid());
  }

  private static void putPlan(JsonOutput json, TripOutcome outcome, Driven driven) {
    TripPlan plan = driven.plan();
    Drive drive = plan.drive();
    put(json, driven.planned());
    json.put("fuelKj", drive.fuelLitres() * plan.trip().fuelKjPerLitre())
        .put("litresPer100Km", outcome.litresPer100Km(drive))
        .put(
            "kgPer100Km",
            outcome.distanceKm() > 0 ? 100 * drive.fuelKg() / outcome.distanceKm() : Double.NaN)
        .put("costLowerBound", plan.costLowerBound())
        .put("fuelLowerBoundLitres", plan.fuelLowerBoundLitres())
        .put(
            "lowerBoundModel",
            plan.trip().mappedVehicle().isPresent()
                ? "maps"
                : plan.trip().model().name().toLowerCase(Locale.ROOT))
        .put("gap", plan.gap())
        .put("saving", drive.savingOver(driven.cdcs().drive()))
        .put("savingOverEcms", drive.savingOver(driven.ecms().drive()))
        .put("method", plan.method())
        .putObject("passes", counts -> plan.passes().forEach(counts::put))
        .putObject("energyKwh", entry -> put(entry, drive.energyBalance()));
    Timed adaptive = driven.adaptiveEcms();
    if (adaptive != null) {
      json.put("savingOverAdaptiveEcms", drive.savingOver(adaptive.drive()));
    }
    json.putObject(
        "baselines",
        baselines -> {
          baselines.putObject("cdcs", entry -> put(entry, driven.cdcs()));
          baselines.putObject("ecms", entry -> put(entry, driven.ecms()));
          if (adaptive != null) {
            baselines.putObject("adaptiveEcms", entry -> put(entry, adaptive));
          }
          Timed dp = driven.dp();
          if (dp != null) {
            baselines.putObject("dp", entry -> put(entry, dp));
          }
        });
    plan.stepSeconds()
        .ifPresent(
            steps ->
                json.putObject(
                    "stepSeconds",
                    entry ->
                        entry
                            .put("median", steps.median())
                            .put("p99", steps.p99())
                            .put("max", steps.max())));
  }

  private static void put(JsonOutput json, Timed timed) {
    json.put("fuelLitres", timed.drive().fuelLitres())
        .put("finalSoc", timed.drive().finalSoc())
        .put("batteryKwh", timed.drive().batteryKwh())
        .put("engineStarts", timed.drive().engineStarts())
        .put("seconds", timed.seconds())
        .put("firstSeconds", timed.drive().seconds());
    Drive drive = timed.drive();
    json.put("fuelKg", drive.fuelKg())
        .put("co2Kg", drive.tailpipeCo2Kg())
        .put("cost", drive.cost())
        .put("plugKwh", drive.plugKwh())
        .put("breaches", drive.breaches());
    int[] runs = TripUnits.runSeconds(drive);
    if (runs.length == 0) {
      json.putNull("engineRunSeconds");
    } else {
      json.putObject(
          "engineRunSeconds",
          entry -> entry.put("shortest", runs[0]).put("median", runs[1]).put("longest", runs[2]));
    }
    if (drive.trip().mappedVehicle().isPresent()) {
      json.put("fuelGrams", 1000 * drive.fuelKg())
          .put("gearShifts", drive.gearShifts())
          .put("shiftsPerMinute", drive.shiftsPerMinute());
    }
  }

  private static void put(JsonOutput json, EnergyBalance energy) {
    json.put("fuel", energy.fuel())
        .put("battery", energy.battery())
        .put("plug", energy.plug())
        .put("wheels", energy.wheels())
        .put("engineLoss", energy.engineLoss())
        .put("electricLoss", energy.electricLoss())
        .put("transmissionLoss", energy.transmissionLoss())
        .put("brakes", energy.brakes())
        .put("auxiliaries", energy.auxiliaries())
        .put("residual", energy.residual());
  }

  private static void put(JsonOutput json, Lack lack) {
    Shortfall shortfall = lack.shortfall();
    json.put("kind", shortfall.kind())
        .put("second", shortfall.second())
        .put(lack.isOfPower() ? "missingKw" : "missingKwh", shortfall.missing())
        .put("message", lack.describe());
    if (lack.isOfPower()) {
      json.putNumbers("speedsKmh", lack.speedsKmh()).put("looksLikeNoise", lack.looksLikeNoise());
    }
  }
}
