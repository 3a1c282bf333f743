package org.admm.examples.trip;

import static org.admm.examples.report.page.Numbers.clock;
import static org.admm.examples.report.page.Numbers.elapsed;
import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.lowerBound;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.admm.api.Status;
import org.admm.examples.cli.TextTable;
import org.admm.examples.report.TripUnits;
import org.admm.examples.report.Wording;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.trip.TripOutcome.Driven;
import org.admm.examples.trip.TripOutcome.Timed;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.vehicle.VehicleModel;

/** The result of {@code admm trip}, for a person. */
final class TripSummary {
  private TripSummary() {}

  static void print(PrintWriter out, TripOutcome outcome, int laps) {
    Trip trip = outcome.trip();
    out.printf(
        Locale.ROOT,
        "%s on %s: %s km in %s, from %s charge, engine %s%n%n",
        TextTable.printable(trip.hybrid().name()),
        TextTable.printable(outcome.cycleName()),
        fixed(outcome.distanceKm(), 1),
        clock(trip.cycle().durationSeconds()),
        percent(trip.initialSoc(), 0),
        TripOptions.nameOf(trip.engine()));
    Driven driven = outcome.driven();
    if (driven != null) {
      printStrategies(out, outcome, driven);
      out.println();
      line(out, "Saving", saving(driven.plan().drive(), driven.cdcs().drive(), "CD-CS"));
      if (!isWithinRange(driven.cdcs().drive())) {
        line(
            out,
            "",
            saving(
                driven.plan().drive(),
                driven.ecms().drive(),
                "ECMS with its factor tuned to this trip"));
        if (driven.adaptiveEcms() != null) {
          line(
              out,
              "",
              saving(driven.plan().drive(), driven.adaptiveEcms().drive(), "adaptive ECMS"));
        }
      }
      if (driven.plan().drive().engineStarts() > 0 || driven.plan().drive().gearShifts() > 0) {
        line(out, "Driving", driving(driven.plan().drive()));
      }
      if (isElectric(outcome)) {
        line(out, "Try", waysToNeedFuel(trip, driven.plan().drive(), laps));
      }
      if (driven.dp() != null) {
        line(out, "Time", times(outcome, driven));
      }
      line(out, "Plan", Wording.authors(driven.plan()));
      if (driven.plan().drive().fuelLitres() > 0) {
        line(out, "Methods", Wording.passes(driven.plan().passes()));
      }
      ClosedLoop loop = outcome.loop();
      if (loop != null) {
        line(out, "Control", control(loop, driven.plan()));
      }
    }
    if (trip.missedSeconds() > 0) {
      line(out, "Missed", new TripUnits(trip).missed());
    }
    line(out, "Status", name(outcome.status()) + ": " + explanation(outcome));
    line(out, "Model", model(trip));
  }

  private static String model(Trip trip) {
    if (trip.mappedVehicle().isPresent()) {
      return "fuel, charge and the lower bound are all for the true maps and circuit, not for a fit";
    }
    if (trip.model() == VehicleModel.TABLES) {
      return "fuel, charge and the lower bound are all for the efficiency tables, not for a fit";
    }
    return String.format(
        "fits the efficiency tables to %s (engine) and %s (motor), rms",
        percent(trip.vehicle().fuelFit().rmsError(), 1),
        percent(trip.vehicle().batteryFit().rmsError(), 1));
  }

  static void printAll(
      PrintWriter out, double seconds, List<TripOutcome> outcomes, boolean withDp) {
    List<String> units =
        outcomes.stream().map(outcome -> outcome.trip().hybrid().fuel().unit()).distinct().toList();
    String unit = String.join(" or ", units);
    boolean priced =
        outcomes.stream().anyMatch(outcome -> new TripUnits(outcome.trip()).isPriced());
    var table =
        new TextTable(
            3,
            "Cycle",
            "Vehicle",
            "Status",
            "km",
            "Fuel " + unit,
            unit + "/100 km",
            priced ? "Cost" : "",
            "Battery kWh",
            "Final charge",
            "Starts",
            "Gap",
            "CD-CS " + unit,
            "Saving",
            "Over ECMS",
            "Time",
            withDp ? "DP " + unit : "",
            withDp ? "DP time" : "");
    for (TripOutcome outcome : outcomes) {
      addRow(table, outcome, units.size() > 1, priced);
    }
    table.print(out);
    out.printf("%n%s trips in %s%n", outcomes.size(), elapsed(seconds));
    if (outcomes.stream().anyMatch(TripSummary::isElectric)) {
      out.println(
          "Where no fuel is used, the battery covers the trip; try more --laps or a lower --soc");
    }
  }

  private static void addRow(
      TextTable table, TripOutcome outcome, boolean namesUnit, boolean priced) {
    var units = new TripUnits(outcome.trip());
    String vehicle = outcome.trip().hybrid().name();
    String km = fixed(outcome.distanceKm(), 1);
    Driven driven = outcome.driven();
    if (driven == null) {
      table.add(outcome.cycleName(), vehicle, name(outcome.status()), km);
      return;
    }
    Drive drive = driven.plan().drive();
    Timed dp = driven.dp();
    table.add(
        outcome.cycleName(),
        vehicle,
        name(outcome.status()),
        km,
        units.fuel(drive) + (namesUnit ? " " + units.fuelUnit() : ""),
        fixed(units.per100Km(drive), 2),
        priced ? fixed(drive.cost(), 3) : "",
        fixed(drive.batteryKwh(), 2),
        percent(drive.finalSoc(), 1),
        Integer.toString(drive.engineStarts()),
        percent(driven.plan().gap(), 3),
        units.fuel(driven.cdcs().drive()),
        percent(drive.savingOver(driven.cdcs().drive()), 1),
        percent(drive.savingOver(driven.ecms().drive()), 1),
        elapsed(driven.planned().seconds()),
        dp == null ? "" : units.fuel(dp.drive()),
        dp == null ? "" : elapsed(dp.seconds()));
  }

  private static void printStrategies(PrintWriter out, TripOutcome outcome, Driven driven) {
    var units = new TripUnits(outcome.trip());
    var table =
        new TextTable(
            1,
            "",
            "Fuel " + units.fuelUnit(),
            units.fuelUnit() + "/100 km",
            units.isPriced() ? ("Cost " + units.costUnit()).strip() : "",
            "Battery kWh",
            hasPlug(outcome.trip()) ? "Plug kWh" : "",
            "Final charge",
            "Starts",
            hasGears(outcome.trip()) ? "Shifts" : "",
            "Time");
    String label =
        outcome.loop() != null
            ? "Closed loop"
            : units.isPriced() ? "Least-cost plan" : "Least-fuel plan";
    addStrategy(table, label, outcome, driven.planned());
    addStrategy(table, "Usual rule (CD-CS)", outcome, driven.cdcs());
    addStrategy(table, "ECMS, tuned", outcome, driven.ecms());
    if (driven.adaptiveEcms() != null) {
      addStrategy(table, "ECMS, adaptive", outcome, driven.adaptiveEcms());
    }
    Timed dp = driven.dp();
    if (dp != null) {
      addStrategy(table, "Dynamic programming", outcome, dp);
    }
    table.print(out);
  }

  private static void addStrategy(TextTable table, String label, TripOutcome outcome, Timed timed) {
    var units = new TripUnits(outcome.trip());
    Drive drive = timed.drive();
    table.add(
        label,
        units.fuel(drive),
        fixed(units.per100Km(drive), 2),
        units.isPriced() ? fixed(drive.cost(), 3) : "",
        fixed(drive.batteryKwh(), 2),
        hasPlug(outcome.trip()) ? fixed(drive.plugKwh(), 2) : "",
        percent(drive.finalSoc(), 1),
        Integer.toString(drive.engineStarts()),
        hasGears(outcome.trip()) ? Integer.toString(drive.gearShifts()) : "",
        elapsed(timed.seconds()));
  }

  private static boolean hasGears(Trip trip) {
    return trip.hybrid().ratings().gears() > 1;
  }

  private static boolean hasPlug(Trip trip) {
    return IntStream.range(0, trip.cycle().durationSeconds())
        .anyMatch(step -> trip.cycle().chargerKw(step) > 0);
  }

  private static String saving(Drive drive, Drive rival, String name) {
    if (isWithinRange(rival)) {
      return "none: the trip is within electric range, so the battery covers all of it";
    }
    var units = new TripUnits(drive.trip());
    String saved = units.withUnit(fixed(units.beside(rival, drive) - drive.cost(), 3));
    String charge =
        units.isPriced()
            ? "in cost"
            : rival.fuelLitresBeside(drive) != rival.fuelLitres()
                ? "corrected to the same final charge"
                : percent(rival.finalSoc(), 1).equals(percent(drive.finalSoc(), 1))
                    ? "at the same final charge"
                    : "which leaves more charge unused";
    return "%s (%s) over %s, %s"
        .formatted(percent(drive.savingOver(rival), 1), saved, name, charge);
  }

  private static boolean isWithinRange(Drive drive) {
    return drive.engineStarts() == 0 && drive.trip().cycle().prices().isFuelAlone();
  }

  private static String driving(Drive drive) {
    int[] runs = TripUnits.runSeconds(drive);
    return (runs.length == 0
            ? "the engine never runs"
            : "the engine runs for %s to %s s at a time, %s s in the median"
                .formatted(runs[0], runs[2], runs[1]))
        + (hasGears(drive.trip())
            ? "; " + fixed(drive.shiftsPerMinute(), 1) + " shifts a minute"
            : "")
        + (drive.breaches() > 0
            ? "; a limit on switching had to give way at "
                + Numbers.plural(drive.breaches(), "step")
            : "");
  }

  private static boolean isElectric(TripOutcome outcome) {
    Driven driven = outcome.driven();
    return driven != null
        && isWithinRange(driven.plan().drive())
        && !hasPlug(outcome.trip())
        && outcome.distanceKm() > 0;
  }

  private static String waysToNeedFuel(Trip trip, Drive drive, int laps) {
    double used = trip.initialSoc() - drive.finalSoc();
    double tripsInRange = (trip.initialSoc() - trip.finalSoc()) / used;
    double enough = Math.floor(laps * tripsInRange) + 1;
    boolean allowed =
        used > 0 && enough / laps * trip.cycle().durationSeconds() < DriveCycle.MAX_SECONDS;
    return (allowed ? "--laps " + (long) enough + " to drive beyond that range, or " : "")
        + "a lower --soc to start with less charge";
  }

  /** The table compares warm runs, and a report shows the first. */
  private static String times(TripOutcome outcome, Driven driven) {
    return outcome.loop() != null
        ? "the closed loop ran once; the others show a later run, after the JVM's warm-up"
        : "after the JVM's warm-up; the plan's first run, which a report shows, took "
            + elapsed(driven.plan().drive().seconds());
  }

  private static String control(ClosedLoop loop, TripPlan plan) {
    TripPlan.StepSeconds steps = plan.stepSeconds().orElseThrow();
    return String.format(
        "%s horizon, %s forecast error; a step takes %s (median), %s (p99), %s (max)",
        loop.horizonSeconds().isEmpty() ? "shrinking" : loop.horizonSeconds().getAsInt() + " s",
        percent(loop.forecastError(), 0),
        elapsed(steps.median()),
        elapsed(steps.p99()),
        elapsed(steps.max()));
  }

  private static String explanation(TripOutcome outcome) {
    Driven driven = outcome.driven();
    if (driven == null || outcome.lack().isPresent()) {
      return outcome.lack().orElseThrow().describe();
    }
    TripPlan plan = driven.plan();
    var units = new TripUnits(plan.trip());
    if (plan.status() == Status.SOLVED) {
      return units.isPriced() ? "no plan costs less" : "no plan uses less fuel";
    }
    return String.format(
        "feasible, with a certified gap of %s%%: no plan %s less than %s",
        fixed(100 * plan.gap(), plan.gap() < 1e-3 ? 4 : 2),
        units.isPriced() ? "costs" : "uses",
        units.withUnit(lowerBound(plan.costLowerBound())));
  }

  private static void line(PrintWriter out, String label, String text) {
    out.printf("%-9s%s%n", label, text);
  }

  private static String name(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static String percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals).concat("%");
  }
}
